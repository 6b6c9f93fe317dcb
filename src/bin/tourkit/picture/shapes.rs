//! What a picture is made of. Lengths are in pixels, and y runs down.

pub type Point = [f64; 2];
pub type Colour = [u8; 3];

pub const PAPER: Colour = [0xfc, 0xfb, 0xf8];
/// Letters have a rim of paper this wide, which keeps them legible over lines.
pub const HALO: f64 = 1.5;

pub struct Picture {
    pub size: Point,
    pub title: String,
    /// From back to front.
    pub shapes: Vec<Shape>,
    /// Whether there is detail that a raster needs extra pixels for.
    pub is_dense: bool,
}

pub enum Shape {
    Line {
        points: Vec<Point>,
        width: f64,
        colour: Colour,
    },
    Dots {
        centres: Vec<Point>,
        radius: f64,
        colour: Colour,
    },
    /// Paper over the full width, from the top down to `height`.
    Banner {
        height: f64,
    },
    Text(Text),
}

pub struct Text {
    pub words: String,
    /// A point on the baseline.
    pub at: Point,
    pub anchor: Anchor,
    pub size: f64,
    pub colour: Colour,
}

/// The part of a text that lies at its point.
#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

impl Anchor {
    /// The share of the text that lies to the left of its point.
    pub fn share(self) -> f64 {
        match self {
            Self::Start => 0.0,
            Self::Middle => 0.5,
            Self::End => 1.0,
        }
    }
}

/// The point at `share` of the way from `from` to `to`.
pub fn between<const N: usize>(from: [f64; N], to: [f64; N], share: f64) -> [f64; N] {
    std::array::from_fn(|axis| from[axis] + share * (to[axis] - from[axis]))
}

pub fn distance(from: Point, to: Point) -> f64 {
    (to[0] - from[0]).hypot(to[1] - from[1])
}
