//! Why a problem could not be built or solved.

/// Why a problem could not be built or solved. Cities in fields and messages count from 0;
/// [`Error::counting_from_one`] renumbers them for people who do not.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Error {
    #[error("a problem needs at least one city")]
    NoCities,
    #[error("{cities} cities are more than the limit of {limit} for {what}")]
    TooManyCities { cities: usize, limit: usize, what: &'static str },
    #[error("{found} numbers were given where {expected} are needed")]
    WrongLength { expected: usize, found: usize },
    #[error("the distance between cities {from} and {to} is {value}; it must be zero or more")]
    BadDistance { from: usize, to: usize, value: f64 },
    #[error("the cost from city {from} to city {to} is {value}; {rule}")]
    BadCost { from: usize, to: usize, value: f64, rule: &'static str },
    #[error("the edge from city {from} to city {to} is given twice, as {first} and as {second}")]
    RepeatedEdge { from: usize, to: usize, first: f64, second: f64 },
    #[error(
        "the matrix is not symmetric: row {row}, column {column} holds {value} but row {column}, column {row} holds {mirror}; \
         for one-way costs, use from_directed_matrix"
    )]
    Asymmetric { row: usize, column: usize, value: f64, mirror: f64 },
    #[error("city {city} has the coordinate {value}; {rule}")]
    BadCoordinate { city: usize, value: f64, rule: &'static str },
    #[error("{what} names city {city}, but there are only {cities} cities")]
    NoSuchCity { what: &'static str, city: usize, cities: usize },
    #[error("the tour visits city {city} twice")]
    RepeatedCity { city: usize },
    #[error("the tour has {found} cities but the problem has {expected}")]
    WrongTourLength { expected: usize, found: usize },
    #[error("no tour can keep the fixed edge between cities {from} and {to}: {why}")]
    BadFixedEdge { from: usize, to: usize, why: &'static str },
    #[error("city {to} cannot be reached from city {from}")]
    Unreachable { from: usize, to: usize },
    #[error("{0}")]
    BadOption(String),
    #[error("out of memory")]
    OutOfMemory,
}

impl Error {
    /// For a value that some `CostRules` do not allow.
    pub(crate) fn bad_cost(from: usize, to: usize, value: f64, allow_negative: bool) -> Self {
        let rule = if value.is_finite() && !allow_negative {
            "allow negative costs, or name it as the value for no link"
        } else {
            "if that marks a missing link, name it as the value for no link"
        };
        Self::BadCost { from, to, value, rule }
    }

    /// The same error with its cities, rows and columns numbered from 1.
    #[must_use]
    pub fn counting_from_one(mut self) -> Self {
        match &mut self {
            Self::BadDistance { from, to, .. }
            | Self::BadCost { from, to, .. }
            | Self::RepeatedEdge { from, to, .. }
            | Self::BadFixedEdge { from, to, .. }
            | Self::Unreachable { from, to }
            | Self::Asymmetric { row: from, column: to, .. } => {
                *from = from.wrapping_add(1);
                *to = to.wrapping_add(1);
            }
            Self::BadCoordinate { city, .. } | Self::NoSuchCity { city, .. } | Self::RepeatedCity { city } => {
                *city = city.wrapping_add(1);
            }
            _ => {}
        }
        self
    }
}

impl From<std::collections::TryReserveError> for Error {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

pub(crate) type Result<T> = std::result::Result<T, Error>;
