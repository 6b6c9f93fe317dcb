//! A picture of a route. It is laid out once, as a list of shapes, which `svg` and `png` then draw alike.

mod font;
mod frame;
mod globe;
mod labels;
mod png;
mod scaling;
mod scene;
mod shapes;
mod svg;

use std::io::{Result, Write};

use crate::route::Route;

pub fn svg(out: &mut dyn Write, route: &Route) -> Result<()> {
    svg::write(out, &scene::compose(route, |_| true))
}

pub fn png(out: &mut dyn Write, route: &Route) -> Result<()> {
    let font = font::Font::new();
    png::write(out, &scene::compose(route, |text| font.can_draw(text)))
}
