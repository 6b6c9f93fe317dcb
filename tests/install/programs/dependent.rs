//! The whole of another crate: prints the cost of a tour of 21 cities, whose distances are its arguments.

use tourkit::{Layout, Options, Problem};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let distances: Vec<f64> = std::env::args().skip(1).map(|word| word.parse()).collect::<Result<_, _>>()?;
    let problem = Problem::from_matrix(distances, 21, Layout::Upper)?;
    println!("{}", tourkit::solve(&problem, &Options::default())?.cost);
    Ok(())
}
