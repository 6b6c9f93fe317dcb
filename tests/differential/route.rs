//! What a tour must keep, apart from visiting every city once.

#[derive(Debug, Default)]
pub struct Route {
    /// Whether fixed edges have a direction.
    pub is_directed: bool,
    pub fixed_edges: Vec<(usize, usize)>,
    pub open: bool,
    pub start: Option<usize>,
    /// Only of an open path.
    pub end: Option<usize>,
}

impl Route {
    /// In travelling order.
    pub fn legs(&self, tour: &[usize]) -> Vec<(usize, usize)> {
        (0..tour.len() - usize::from(self.open)).map(|at| (tour[at], tour[(at + 1) % tour.len()])).collect()
    }

    /// A round trip passes the start wherever it is written to begin.
    pub fn allows(&self, tour: &[usize]) -> bool {
        let legs = self.legs(tour);
        let has_ends =
            self.start.is_none_or(|start| start == tour[0]) && self.end.is_none_or(|end| end == tour[tour.len() - 1]);
        (has_ends || !self.open)
            && self
                .fixed_edges
                .iter()
                .all(|&(a, b)| legs.contains(&(a, b)) || (!self.is_directed && legs.contains(&(b, a))))
    }
}
