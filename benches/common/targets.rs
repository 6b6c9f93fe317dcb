//! A table of figures beside their targets.

use super::{print_row, print_table_head};

#[derive(Default)]
pub struct Targets(Vec<[String; 4]>);

impl Targets {
    pub fn at_most(&mut self, figure: &str, measured: f64, target: f64) {
        self.add(figure, measured, format!("at most {target}"), measured <= target);
    }

    pub fn at_least(&mut self, figure: &str, measured: f64, target: f64) {
        self.add(figure, measured, format!("at least {target}"), measured >= target);
    }

    fn add(&mut self, figure: &str, measured: f64, target: String, met: bool) {
        self.0.push([figure.into(), format!("{measured:.3}"), target, if met { "yes" } else { "**no**" }.into()]);
    }

    pub fn print(&self) {
        if !self.0.is_empty() {
            print_table_head(&["Figure", "Measured", "Target", "Met"]);
            self.0.iter().for_each(|row| print_row(row));
            println!();
        }
    }
}
