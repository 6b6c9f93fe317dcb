//! h03ad: the shortest path between two vertices of a sparse graph, by Dijkstra's method.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Cause, Failure, Outcome, g05};
use crate::error::{Error, Result};
use crate::memory;

/// h03ad's scalar arguments, checked, with vertices counted from 0.
pub(crate) struct Request {
    vertices: usize,
    pub(crate) entries: usize,
    start: usize,
    end: usize,
    directed: bool,
}

struct Link {
    from: usize,
    to: usize,
    length: f64,
    /// Where the caller's arrays hold it, from 1.
    entry: usize,
}

impl Request {
    pub(crate) fn new(n: i64, ns: i64, ne: i64, directed: bool, nnz: i64) -> Outcome<Self> {
        let vertices = g05::count("n", n, 2, 1)?;
        let refuse = |ifail, fault: String| Err(Failure::on_entry(ifail, Cause::Integer, fault));
        if !(1..=n).contains(&ns) || !(1..=n).contains(&ne) || ns == ne {
            return refuse(1, format!("ns = {ns} and ne = {ne}; they must differ and be 1 to n = {n}"));
        }
        let entries = g05::count("nnz", nnz, 1, 2)?;
        let most = n.saturating_mul(n - 1) / if directed { 1 } else { 2 };
        if nnz > most {
            return refuse(2, format!("nnz = {nnz}; n = {n} allows at most {most}"));
        }
        Ok(Self { vertices, entries, start: ns as usize - 1, end: ne as usize - 1, directed })
    }

    /// The length of the shortest path, and its vertices counted from 1, with zeros after them up to `n`.
    pub(crate) fn solve<I: Copy + Into<i64>>(
        &self,
        d: &[f64],
        irow: &[I],
        icol: &[I],
    ) -> Outcome<(f64, impl Iterator<Item = usize> + use<I>)> {
        let links = self.sorted_links(d, irow, icol)?;
        let (length, path) = self.search(&links)?.ok_or_else(|| {
            let (ns, ne) = (self.start + 1, self.end + 1);
            Failure::on_entry(6, Cause::BadParameter, format!("no path leads from ns = {ns} to ne = {ne}"))
        })?;
        Ok((length, path.into_iter().chain(std::iter::repeat(0)).take(self.vertices)))
    }

    fn sorted_links<I: Copy + Into<i64>>(&self, d: &[f64], irow: &[I], icol: &[I]) -> Outcome<Vec<Link>> {
        let n = self.vertices;
        let vertex = |number: i64| usize::try_from(number).ok()?.checked_sub(1).filter(|&vertex| vertex < n);
        let mut links = memory::with_capacity(if self.directed { d.len() } else { 2 * d.len() })?;
        for (((&length, &row), &column), entry) in d.iter().zip(irow).zip(icol).zip(1..) {
            let (row, column) = (row.into(), column.into());
            let Some((from, to)) = vertex(row).zip(vertex(column)).filter(|(from, to)| from != to) else {
                let fault =
                    format!("irow({entry}) = {row} and icol({entry}) = {column}; they must differ and be 1 to n = {n}");
                return Err(Failure::on_entry(3, Cause::IntegerArray, fault));
            };
            if length < 0.0 || length.is_nan() {
                let fault = format!("d({entry}) = {length:?}; lengths must be zero or more");
                return Err(Failure::on_entry(4, Cause::RealArray, fault));
            }
            links.push(Link { from, to, length, entry });
            if !self.directed {
                links.push(Link { from: to, to: from, length, entry });
            }
        }
        links.sort_unstable_by_key(|link| (link.from, link.to, link.entry));
        if let Some([first, second]) = links.windows(2).find(|two| (two[0].from, two[0].to) == (two[1].from, two[1].to))
        {
            let (from, to) = (first.from + 1, first.to + 1);
            let fault =
                format!("entries {} and {} of irow and icol both join {from} to {to}", first.entry, second.entry);
            return Err(Failure::on_entry(5, Cause::IntegerArray, fault));
        }
        Ok(links)
    }

    fn search(&self, links: &[Link]) -> Result<Option<(f64, Vec<usize>)>> {
        let mut reached_from = memory::filled(None, self.vertices)?;
        let mut frontier = BinaryHeap::new();
        frontier.try_reserve(links.len() + 1).map_err(Error::from)?;
        // The bits of doubles that are zero or more sort as the doubles do.
        frontier.push(Reverse((0.0_f64.to_bits(), self.start, self.start)));
        while let Some(Reverse((bits, vertex, previous))) = frontier.pop() {
            if reached_from[vertex].is_some() {
                continue;
            }
            reached_from[vertex] = Some(previous);
            let distance = f64::from_bits(bits);
            if vertex == self.end {
                let back = std::iter::successors(Some(vertex), |&at| reached_from[at].filter(|_| at != self.start));
                let mut path = memory::collected(back.map(|at| at + 1))?;
                path.reverse();
                return Ok(Some((distance, path)));
            }
            let leaving = links[links.partition_point(|link| link.from < vertex)..].iter();
            for link in leaving.take_while(|link| link.from == vertex).filter(|link| reached_from[link.to].is_none()) {
                frontier.push(Reverse(((distance + link.length).to_bits(), link.to, vertex)));
            }
        }
        Ok(None)
    }
}
