//! Making, measuring and freeing problems.

use std::ffi::{CStr, c_char, c_int};
use std::fs;
use std::path::Path;

use super::arguments::{array, city, copied_tour, count, create, destroy, handle};
use super::fault::{Fault, Outcome, report};
use crate::formats::tsplib;
use crate::problem::check_size;
use crate::{Error, Layout, Metric, Problem, memory};

/// All n x n entries, row after row, which must be symmetric. In every layout the diagonal is never read.
pub const TOURKIT_LAYOUT_FULL: c_int = 0;
/// n x n entries, row after row, of which only those right of the diagonal are read.
pub const TOURKIT_LAYOUT_FULL_UPPER: c_int = 1;
/// n x n entries, row after row, of which only those left of the diagonal are read. This is h03bb's dm.
pub const TOURKIT_LAYOUT_FULL_LOWER: c_int = 2;
/// The n(n-1)/2 entries right of the diagonal, row after row.
pub const TOURKIT_LAYOUT_UPPER: c_int = 3;
/// The n(n-1)/2 entries left of the diagonal, row after row.
pub const TOURKIT_LAYOUT_LOWER: c_int = 4;
/// The n(n+1)/2 entries on and right of the diagonal, row after row.
pub const TOURKIT_LAYOUT_UPPER_DIAGONAL: c_int = 5;
/// The n(n+1)/2 entries on and left of the diagonal, row after row.
pub const TOURKIT_LAYOUT_LOWER_DIAGONAL: c_int = 6;
/// TOURKIT_LAYOUT_FULL stored column after column, so that an error names the right row and column.
pub const TOURKIT_LAYOUT_FULL_BY_COLUMNS: c_int = 7;

/// Cities, numbered from 0, and the distances between them.
///
/// A function that makes a problem, options or a solution stores the handle in its last argument, or NULL after an
/// error. The caller owns the handle and frees it once. Arrays and strings are copied, except a matrix.
/// Threads may share a handle as long as none changes or frees it.
pub struct tourkit_problem(pub(super) Problem<'static>);

fn layout_numbered(layout: c_int) -> Outcome<'static, Layout> {
    Ok(match layout {
        TOURKIT_LAYOUT_FULL | TOURKIT_LAYOUT_FULL_BY_COLUMNS => Layout::Full,
        TOURKIT_LAYOUT_FULL_UPPER => Layout::FullUpper,
        TOURKIT_LAYOUT_FULL_LOWER => Layout::FullLower,
        TOURKIT_LAYOUT_UPPER => Layout::Upper,
        TOURKIT_LAYOUT_LOWER => Layout::Lower,
        TOURKIT_LAYOUT_UPPER_DIAGONAL => Layout::UpperDiagonal,
        TOURKIT_LAYOUT_LOWER_DIAGONAL => Layout::LowerDiagonal,
        _ => return Err(Fault::Argument { name: "the layout", value: layout.into(), rule: "a TOURKIT_LAYOUT_ value" }),
    })
}

/// Checked before any array of that size is looked at.
fn size(cities: c_int) -> Outcome<'static, usize> {
    let cities = count(cities, "the number of cities")?;
    check_size(cities)?;
    Ok(cities)
}

/// A problem on a distance matrix in a TOURKIT_LAYOUT_ layout. Distances are zero or more; INFINITY marks a link to
/// avoid. The matrix is borrowed: it must stay in place and unchanged for as long as the problem is used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_problem_from_matrix(
    distances: *const f64,
    cities: c_int,
    layout: c_int,
    problem: *mut *mut tourkit_problem,
) -> c_int {
    let make = || {
        let (cities, storage) = (size(cities)?, layout_numbered(layout)?);
        let distances = unsafe { array(distances, storage.entries(cities).ok_or(Error::OutOfMemory)?, "distances") }?;
        match Problem::from_matrix(distances, cities, storage) {
            Err(Error::Asymmetric { row, column, value, mirror }) if layout == TOURKIT_LAYOUT_FULL_BY_COLUMNS => {
                Err(Error::Asymmetric { row, column, value: mirror, mirror: value }.into())
            }
            made => Ok(tourkit_problem(made?)),
        }
    };
    unsafe { create(problem, make) }
}

unsafe fn on_points(
    coordinates: *const f64,
    cities: c_int,
    dimensions: c_int,
    metric: Metric,
) -> Outcome<'static, tourkit_problem> {
    let dimensions @ (2 | 3) = dimensions as usize else {
        return Err(Fault::Argument { name: "the number of dimensions", value: dimensions.into(), rule: "2 or 3" });
    };
    let coordinates = unsafe { array(coordinates, size(cities)? * dimensions, "coordinates") }?;
    Ok(tourkit_problem(Problem::from_points(coordinates, dimensions, metric)?))
}

/// A problem on points with unrounded straight-line distances. Each city has dimensions (2 or 3) consecutive
/// coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_problem_from_points(
    coordinates: *const f64,
    cities: c_int,
    dimensions: c_int,
    problem: *mut *mut tourkit_problem,
) -> c_int {
    unsafe { create(problem, || on_points(coordinates, cities, dimensions, Metric::Euclidean)) }
}

/// A problem on a sphere with unrounded great-circle distances, in the unit of radius. Each city has a latitude and
/// then a longitude, in degrees.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_problem_from_lat_lon(
    coordinates: *const f64,
    cities: c_int,
    radius: f64,
    problem: *mut *mut tourkit_problem,
) -> c_int {
    unsafe { create(problem, || on_points(coordinates, cities, 2, Metric::GreatCircle { radius })) }
}

/// The problem in a TSPLIB file, with its metric and fixed edges. The file's city 1 is city 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_problem_from_tsplib(path: *const c_char, problem: *mut *mut tourkit_problem) -> c_int {
    let make = || {
        if path.is_null() {
            return Err(Fault::Null("path"));
        }
        let path = system_path(unsafe { CStr::from_ptr(path) })?;
        let bytes = fs::read(path).map_err(|error| Fault::Unreadable(path, error))?;
        let instance = tsplib::parse(bytes).map_err(|error| Fault::Malformed(path, error))?;
        Ok(tourkit_problem(instance.problem))
    };
    unsafe { create(problem, make) }
}

#[cfg(unix)]
fn system_path(path: &CStr) -> Outcome<'_, &Path> {
    use std::os::unix::ffi::OsStrExt;
    Ok(Path::new(std::ffi::OsStr::from_bytes(path.to_bytes())))
}

#[cfg(not(unix))]
fn system_path(path: &CStr) -> Outcome<'_, &Path> {
    Ok(Path::new(path.to_str().map_err(|_| Error::BadOption("the path is not UTF-8".into()))?))
}

/// Sets the edges that every tour must use, in place of any that the problem had. Each edge is two consecutive
/// cities in ends. After an error the problem is unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_problem_set_fixed_edges(
    problem: *mut tourkit_problem,
    ends: *const c_int,
    edges: c_int,
) -> c_int {
    report(|| {
        let problem = unsafe { problem.as_mut() }.ok_or(Fault::Null("problem"))?;
        let ends = unsafe { array(ends, 2 * count(edges, "the number of edges")?, "ends") }?;
        let mut edges = memory::with_capacity(ends.len() / 2)?;
        for edge in ends.chunks_exact(2) {
            edges.push((city(edge[0], "a fixed edge")?, city(edge[1], "a fixed edge")?));
        }
        Ok(problem.0.set_fixed_edges(&edges)?)
    })
}

/// The number of cities; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_problem_cities(problem: *const tourkit_problem) -> c_int {
    unsafe { problem.as_ref() }.map_or(0, |problem| problem.0.cities() as c_int)
}

/// Checks that tour, of cities elements, visits every city once, and stores the sum of its legs in length.
/// If open is not 0, there is no leg back to the first city.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_problem_tour_length(
    problem: *const tourkit_problem,
    tour: *const c_int,
    cities: c_int,
    open: c_int,
    length: *mut f64,
) -> c_int {
    report(|| {
        let (problem, tour) = unsafe { (&handle(problem, "problem")?.0, copied_tour(tour, cities)?) };
        if length.is_null() {
            return Err(Fault::Null("length"));
        }
        let sum = if open == 0 { problem.tour_length(&tour) } else { problem.path_length(&tour) }?;
        unsafe { length.write(sum) };
        Ok(())
    })
}

/// Frees a problem. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_problem_free(problem: *mut tourkit_problem) {
    unsafe { destroy(problem) }
}
