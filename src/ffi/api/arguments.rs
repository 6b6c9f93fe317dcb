//! Callers' numbers, arrays and handles as Rust values.

use std::ffi::c_int;
use std::{ptr, slice};

use super::fault::{Fault, Outcome, report};
use crate::memory;

pub(super) fn count(value: c_int, name: &'static str) -> Outcome<'static, usize> {
    usize::try_from(value).map_err(|_| Fault::Argument { name, value: value.into(), rule: "zero or more" })
}

pub(super) fn city(city: c_int, what: &'static str) -> Outcome<'static, usize> {
    usize::try_from(city).map_err(|_| Fault::NegativeCity { what, city })
}

/// An empty array may be null.
pub(super) unsafe fn array<'a, T>(pointer: *const T, len: usize, name: &'static str) -> Outcome<'static, &'a [T]> {
    match len {
        0 => Ok(&[]),
        _ if pointer.is_null() => Err(Fault::Null(name)),
        _ => Ok(unsafe { slice::from_raw_parts(pointer, len) }),
    }
}

pub(super) unsafe fn copied_tour(tour: *const c_int, cities: c_int) -> Outcome<'static, Vec<usize>> {
    let given = unsafe { array(tour, count(cities, "the number of cities")?, "tour") }?;
    let mut tour = memory::with_capacity(given.len())?;
    for &number in given {
        tour.push(city(number, "the tour")?);
    }
    Ok(tour)
}

pub(super) unsafe fn handle<'a, T>(pointer: *const T, name: &'static str) -> Outcome<'static, &'a T> {
    unsafe { pointer.as_ref() }.ok_or(Fault::Null(name))
}

/// Stores a new handle in `output`, or null after an error.
pub(super) unsafe fn create<'a, T>(output: *mut *mut T, make: impl FnOnce() -> Outcome<'a, T>) -> c_int {
    report(|| {
        if output.is_null() {
            return Err(Fault::Null("the place for the new handle"));
        }
        unsafe { output.write(ptr::null_mut()) };
        // `Box::new` would abort without memory. A slice of one has the same layout.
        let mut room = memory::with_capacity(1)?;
        room.push(make()?);
        unsafe { output.write(Box::into_raw(room.into_boxed_slice()).cast()) };
        Ok(())
    })
}

pub(super) unsafe fn destroy<T>(handle: *mut T) {
    if !handle.is_null() {
        drop(unsafe { Box::from_raw(handle) });
    }
}
