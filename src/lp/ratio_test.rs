//! The choice of the entering variable: the bound-flipping ratio test (Fourer 1994), with Harris's tolerance.
//!
//! As the duals move, reduced costs reach zero one after another, at *breakpoints*. A variable whose breakpoint is
//! passed flips to its other bound, which lowers the slope of the objective. The step ends where that slope would turn
//! negative. Breakpoints within the tolerance of each other go together, and the largest pivot among them enters.

/// A reduced cost may have the wrong sign by this much.
pub(super) const DUAL_TOLERANCE: f64 = 1e-9;
/// A variable may be outside its bounds by this much.
pub(super) const PRIMAL_TOLERANCE: f64 = 1e-7;
/// A smaller pivot is taken only if no earlier breakpoint has one as large.
const SAFE_PIVOT: f64 = 1e-3;

#[derive(Clone, Copy, Default)]
pub(super) struct Breakpoint {
    pub(super) variable: u32,
    /// The size of its entry in the pivot row.
    pub(super) pivot: f64,
    /// How far its reduced cost is from the wrong sign.
    pub(super) room: f64,
    /// The distance between its bounds.
    pub(super) range: f64,
}

pub(super) enum Choice {
    /// The first so many breakpoints are passed.
    Enter { entering: Breakpoint, flips: usize },
    /// The objective rises for ever, at this slope: the program is infeasible.
    Unbounded { slope: f64 },
}

/// `slope` is the leaving variable's distance from its bound. Reorders the breakpoints.
pub(super) fn ratio_test(breakpoints: &mut [Breakpoint], mut slope: f64) -> Choice {
    let (mut passed, mut safe) = (0, None);
    while passed < breakpoints.len() {
        // The least of (room + tolerance) / pivot, without a division for each.
        let mut longest = f64::MAX;
        for point in &breakpoints[passed..] {
            if point.room + DUAL_TOLERANCE < longest * point.pivot {
                longest = (point.room + DUAL_TOLERANCE) / point.pivot;
            }
        }
        let (flips, mut largest) = (passed, None::<Breakpoint>);
        for place in flips..breakpoints.len() {
            let point = breakpoints[place];
            // The margin is for a reduced cost so large that the tolerance is lost in it.
            if point.room - 1e-14 * point.room.abs() <= longest * point.pivot {
                slope -= point.pivot * point.range;
                largest = largest.filter(|largest| largest.pivot >= point.pivot).or(Some(point));
                breakpoints.swap(passed, place);
                passed += 1;
            }
        }
        // Only a reduced cost that is not a number leaves the group empty.
        let Some(entering) = largest else { break };
        let choice = Choice::Enter { entering, flips };
        match (slope <= PRIMAL_TOLERANCE, entering.pivot >= SAFE_PIVOT) {
            (true, true) => return choice,
            (true, false) => return safe.unwrap_or(choice),
            (false, true) => safe = Some(choice),
            (false, false) => {}
        }
    }
    Choice::Unbounded { slope }
}
