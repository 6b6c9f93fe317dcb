//! A `state` that belongs to another library, which draws h03bb's seed from it.

use std::ffi::c_void;
use std::mem;

use super::lookup::Routine;
use crate::ffi::integer::Integer;
use crate::ffi::nag_error::NagError;
use crate::ffi::pointers::require;
use crate::ffi::stream::{Spelling, Stream};
use crate::ffi::width::{self, WIDE};
use crate::nag::h03bb::BAD_STATE;
use crate::nag::{Cause, Failure, Outcome};
use crate::rng::seed_from;

type G05saf = unsafe extern "C" fn(n: *const Padded, state: *mut Integer, x: *mut f64, ifail: *mut Padded);
type G05sac = unsafe extern "C" fn(n: Integer, state: *mut Integer, x: *mut f64, fail: *mut NagError);

/// An integer for a library whose width is not known yet. On a little-endian machine it has its value in either width.
#[derive(Clone, Copy)]
#[repr(C)]
union Padded {
    own: Integer,
    wide: i64,
}

impl Padded {
    fn new(value: i32) -> Self {
        let mut padded = Self { wide: value.into() };
        padded.own = value.into();
        padded
    }
}

/// `ifail` on entry. Either way a failure returns.
const SILENT: i32 = 1;
const NOISY: i32 = -1;

pub(in crate::ffi) struct ForeignStream {
    state: *mut Integer,
    caller: Spelling,
}

impl ForeignStream {
    pub(in crate::ffi) fn new(state: *mut Integer, caller: Spelling) -> Self {
        Self { state, caller }
    }

    /// Returns `ifail` as the routine left it.
    unsafe fn call_g05saf(&self, routine: &Routine, numbers: &mut [f64], ifail: i32) -> Padded {
        let (count, mut ifail) = (Padded::new(numbers.len() as i32), Padded::new(ifail));
        unsafe {
            let g05saf = mem::transmute::<*mut c_void, G05saf>(routine.address.as_ptr());
            g05saf(&count, self.state, numbers.as_mut_ptr(), &mut ifail);
        }
        ifail
    }

    /// Returns `fail.code`.
    unsafe fn call_g05sac(&self, routine: &Routine, numbers: &mut [f64]) -> i32 {
        unsafe {
            // Zeros ask for no printing and no handler. The second is room in case NAG's struct is larger.
            let mut fail: [NagError; 2] = mem::zeroed();
            let g05sac = mem::transmute::<*mut c_void, G05sac>(routine.address.as_ptr());
            g05sac(numbers.len() as Integer, self.state, numbers.as_mut_ptr(), fail.as_mut_ptr());
            fail[0].code
        }
    }

    /// Whether g05saf has 64-bit integers, from two calls that draw nothing. It cannot be told from a refused state.
    ///
    /// Success sets `ifail` to zero. From -1, which is 0xFFFFFFFF_FFFFFFFF, a 32-bit routine leaves 0xFFFFFFFF_00000000.
    /// A failure would print with that `ifail`, so a silent call goes first.
    unsafe fn is_wide(&self, g05saf: &Routine) -> Option<bool> {
        let after = |ifail| unsafe { self.call_g05saf(g05saf, &mut [0.0][..0], ifail).wide };
        (cfg!(target_endian = "little") && !self.state.is_null() && after(SILENT) == 0).then(|| after(NOISY) == 0)
    }
}

impl Stream for ForeignStream {
    /// The program has the width of the library that it was built for.
    unsafe fn check_width(&self) -> Outcome {
        width::check_address(self.state, "state", BAD_STATE)?;
        if let Some(g05saf) = Routine::spelled(Spelling::Fortran)
            && unsafe { self.is_wide(&g05saf) } == Some(!WIDE)
        {
            let sign =
                format!("state is for {}, which has {}-bit integers", g05saf.describe(), if WIDE { 32 } else { 64 });
            return Err(width::mismatch(BAD_STATE, Cause::InvalidState, sign));
        }
        Ok(())
    }

    unsafe fn with_seed<T>(&self, solve: impl FnOnce(u64) -> Outcome<T>) -> Outcome<T> {
        let bad_state = |fault: &str| Failure::on_entry(BAD_STATE, Cause::InvalidState, fault);
        require(self.state, "state", BAD_STATE)?;
        let g05sa = Routine::find(self.caller).ok_or_else(|| {
            bad_state(
                "state cannot be used: no library in this process has g05saf or g05sac. This h03bb draws its seed \
                 from NAG's library, so link that too (a static one with -Wl,-u,g05saf_ or -Wl,-u,g05sac). A program \
                 that needs no other NAG routine should link libtourkit instead",
            )
        })?;
        let mut draws = [0.0; 2];
        let (field, error) = match g05sa.spelling {
            Spelling::Fortran => ("ifail", unsafe { self.call_g05saf(&g05sa, &mut draws, SILENT).own } as i32),
            Spelling::NagC => ("fail.code", unsafe { self.call_g05sac(&g05sa, &mut draws) }),
        };
        if error != 0 {
            let refusal = format!("{} refused it with {field} = {error}", g05sa.describe());
            return Err(bad_state(&format!("state is corrupted or not initialized: {refusal}")));
        }
        solve(seed_from(draws))
    }
}
