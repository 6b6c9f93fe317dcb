//! Slow, plain answers to compare with.

use crate::call::Matrix;

/// The least cost of all tours. Branches that already cost more than the best tour are not followed.
pub fn optimum(matrix: &Matrix) -> f64 {
    fn extend(matrix: &Matrix, last: usize, left: &mut [usize], cost: f64, best: &mut f64) {
        if left.is_empty() {
            *best = best.min(cost + matrix.get(last, 0));
        } else if cost < *best {
            for choice in 0..left.len() {
                left.swap(0, choice);
                let next = left[0];
                extend(matrix, next, &mut left[1..], cost + matrix.get(last, next), best);
                left.swap(0, choice);
            }
        }
    }
    let mut best = f64::INFINITY;
    extend(matrix, 0, &mut Vec::from_iter(1..matrix.cities), 0.0, &mut best);
    best
}

/// The least spanning tree of all cities but the last, by Kruskal's method, plus the last city's two shortest edges.
pub fn one_tree(matrix: &Matrix) -> f64 {
    let last = matrix.cities - 1;
    let mut edges = Vec::from_iter((0..last).flat_map(|b| (0..b).map(move |a| (matrix.get(a, b), a, b))));
    edges.sort_by(|x, y| x.0.total_cmp(&y.0));
    let mut component = Vec::from_iter(0..last);
    let mut weight = 0.0;
    for (distance, a, b) in edges {
        let (kept, merged) = (component[a], component[b]);
        if kept != merged {
            weight += distance;
            component.iter_mut().filter(|label| **label == merged).for_each(|label| *label = kept);
        }
    }
    let mut spokes = Vec::from_iter((0..last).map(|city| matrix.get(city, last)));
    spokes.sort_by(f64::total_cmp);
    weight + spokes[0] + spokes[1]
}
