//! Any allocation of a proof may fail. Under a cap on memory few of them would, since the searches before a proof have
//! freed more than it needs. So the unit tests' allocator can refuse a chosen one.
//!
//! An allocation that cannot fail aborts the tests here, with "memory allocation of ... bytes failed".

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use super::cases::{Case, random_tour};
use super::search::{Search, few_candidates};
use crate::error::Error;
use crate::exact::{Meter, Proof};
use crate::watch::{Signals, Watch};

thread_local! {
    /// How many allocations this thread is granted before one is refused.
    static GRANTED: Cell<Option<u64>> = const { Cell::new(None) };
}

struct Refusing;

#[global_allocator]
static ALLOCATOR: Refusing = Refusing;

// SAFETY: every block is the system's, and an allocator may always return null.
unsafe impl GlobalAlloc for Refusing {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let granted = GRANTED.replace(GRANTED.get().and_then(|granted| granted.checked_sub(1)));
        // SAFETY: the caller's promises are passed on.
        if granted == Some(0) { std::ptr::null_mut() } else { unsafe { System.alloc(layout) } }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the block came from `System.alloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[test]
fn an_allocation_that_fails_is_an_error() {
    for case in [Case::branching(0, 5), Case::branching(0, 11), Case::map(0, 40)] {
        let (instance, signals) = (case.instance(), Signals::default());
        let candidates = few_candidates(&instance);
        let mut granted = 0;
        loop {
            let start = random_tour(&instance, 0);
            GRANTED.set(Some(granted));
            let result = Proof::new(&instance, &candidates, &start).and_then(|proof| {
                Search::of(&instance, proof, start).advance_with(Meter::new(Watch::unlimited(&signals), u64::MAX, None))
            });
            let was_refused = GRANTED.take().is_none();
            assert_eq!(result, if was_refused { Err(Error::OutOfMemory) } else { Ok(()) }, "{}: {granted}", case.name);
            if !was_refused {
                break;
            }
            // Each run repeats the last, so the later allocations are only sampled.
            granted += 1 + granted / 200;
        }
        assert!(granted > 500, "{}: {granted} allocations", case.name);
    }
}
