//! Shorter rows for the linear program. Each city has exactly two edges, so any multiple of its edges may be taken from
//! a row if twice that multiple is taken from the row's bounds. The boundary of a pair of cities, for example, becomes
//! the one edge between them.

use crate::error::Result;
use crate::exact::cuts::{Coefficients, Cut, Graph};
use crate::lp::Entry;
use crate::memory;

/// The multiple of a city's edges that was taken from a row.
pub(super) type Multiple = (u32, i32);

/// Writes cuts as rows over the edges of one graph.
pub(super) struct RowWriter<'a> {
    graph: &'a Graph,
    coefficients: Coefficients<'a>,
    values: Vec<i32>,
    /// Every edge whose value is not zero, perhaps more than once.
    touched: Vec<u32>,
    waiting: Vec<u32>,
    is_waiting: Vec<bool>,
    work: usize,
}

impl<'a> RowWriter<'a> {
    pub(super) fn new(graph: &'a Graph) -> Result<Self> {
        Ok(Self {
            graph,
            coefficients: Coefficients::new(graph)?,
            values: memory::filled(0, graph.ends.len())?,
            touched: Vec::new(),
            waiting: memory::with_capacity(graph.nodes())?,
            is_waiting: memory::filled(false, graph.nodes())?,
            work: 0,
        })
    }

    /// Begins a row.
    pub(super) fn load(&mut self, cut: &Cut) -> Result<()> {
        self.touched.try_reserve(self.values.len())?;
        self.coefficients.visit(cut, |edge, count| {
            self.values[edge] = count as i32;
            self.touched.push(edge as u32);
        });
        Ok(())
    }

    pub(super) fn subtract(&mut self, (city, multiple): Multiple) -> Result<()> {
        for arc in &self.graph.arcs[city as usize] {
            self.values[arc.edge as usize] -= multiple;
            memory::push(&mut self.touched, arc.edge)?;
        }
        Ok(())
    }

    /// Subtracts multiples for as long as one makes the row shorter, and returns them.
    pub(super) fn sparsify(&mut self) -> Result<Vec<Multiple>> {
        let (graph, mut multiples) = (self.graph, Vec::new());
        for place in 0..self.touched.len() {
            graph.ends[self.touched[place] as usize].into_iter().for_each(|city| self.wake(city));
        }
        while let Some(city) = self.waiting.pop() {
            self.is_waiting[city as usize] = false;
            // How many of its edges have each value from -4 to 4.
            let (arcs, mut tally) = (&graph.arcs[city as usize], [0u32; 9]);
            for arc in arcs {
                if let Some(count) = tally.get_mut((self.values[arc.edge as usize] + 4) as usize) {
                    *count += 1;
                }
            }
            self.work += arcs.len() + 8;
            let commonest = (0..9).fold(4, |best, value| if tally[value] > tally[best] { value } else { best });
            if commonest != 4 {
                let multiple = (city, commonest as i32 - 4);
                self.subtract(multiple)?;
                memory::push(&mut multiples, multiple)?;
                arcs.iter().for_each(|arc| self.wake(arc.head));
            }
        }
        Ok(multiples)
    }

    /// Ends the row.
    pub(super) fn entries(&mut self) -> impl Iterator<Item = Entry> {
        let values = &mut self.values;
        let entry = |index: u32| Entry { index, value: std::mem::take(&mut values[index as usize]) as f32 };
        self.touched.drain(..).map(entry).filter(|entry| entry.value != 0.0)
    }

    /// The arcs looked at since the last call.
    pub(super) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work) + std::mem::take(&mut self.coefficients.work)
    }

    fn wake(&mut self, city: u32) {
        if !std::mem::replace(&mut self.is_waiting[city as usize], true) {
            self.waiting.push(city);
        }
    }
}
