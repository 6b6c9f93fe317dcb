//! Cities and weights as the searches count them.

/// A city's number inside the solver.
pub(crate) type City = u32;
pub(crate) const NO_CITY: City = City::MAX;

/// A directed problem becomes a symmetric one by *doubling* (Jonker and Volgenant 1983): each city is one place to
/// arrive and one to depart, joined by a fixed edge. Every other edge joins a departure to an arrival. City 3 is 6 and 7.
#[inline(always)]
pub(crate) fn arrival(city: City) -> City {
    2 * city
}

#[inline(always)]
pub(crate) fn departure(city: City) -> City {
    2 * city + 1
}

#[inline(always)]
pub(crate) fn is_arrival(doubled: City) -> bool {
    doubled.is_multiple_of(2)
}

/// A distance as a fixed-point number. `scale.rs` says how it is made.
pub(crate) type Weight = i64;

/// What these penalties add to an edge. They may be empty.
#[inline(always)]
pub(crate) fn penalty_of(penalties: &[Weight], a: City, b: City) -> Weight {
    if penalties.is_empty() { 0 } else { penalties[a as usize] + penalties[b as usize] }
}

/// The legs of a round trip, the closing one last.
pub(crate) fn legs_of(order: &[City]) -> impl Iterator<Item = (City, City)> + Clone {
    order.iter().copied().zip(order.iter().copied().cycle().skip(1))
}
