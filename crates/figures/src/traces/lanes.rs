//! The traces of one receiver, one under another on a common scale.

use crate::{Axis, Color, Figure, Mark};
use shearline_signal::{Component, Motion, Trace, Window};

/// How far the largest swing reaches, in lanes.
const REACH: f64 = 0.56;

/// A trace in the lane of this name.
struct Entry<'a> {
    lane: &'static str,
    trace: &'a Trace,
    color: Color,
    label: &'static str,
}

fn entries<'a>(motion: &'a Motion, color: Color, label: &'static str) -> impl Iterator<Item = Entry<'a>> {
    let entry = move |axis: Component| Some(Entry { lane: axis.name(), trace: motion.get(axis)?, color, label });
    Component::ALL.into_iter().filter_map(entry)
}

/// Lane `n` lies at `y = n`, from the top.
fn lanes(title: &str, entries: Vec<Entry>, range: Window) -> Figure {
    let mut names: Vec<&str> = Vec::new();
    for entry in &entries {
        if !names.contains(&entry.lane) {
            names.push(entry.lane);
        }
    }
    let peak = entries.iter().map(|entry| entry.trace.cut(range).peak()).fold(f64::MIN_POSITIVE, f64::max);
    let y = Axis::lanes(&names);
    let mark = |entry: &Entry| {
        let lane = names.iter().position(|name| *name == entry.lane).unwrap_or_default();
        let name = format!("{} {}", entry.label, entry.lane);
        let wiggle = Mark::wiggle(&entry.trace.cut(range), lane as f64, REACH / peak);
        wiggle.width(1.4).color(entry.color).label(entry.label).series(name.trim())
    };
    Figure::new(title, Axis::time().range(range.start.0, range.end.0), y).with_all(entries.iter().map(mark))
}

/// Opposite strikes laid over each other: the S wave reverses and the P wave does not (their Fig. 4).
pub fn strikes(left: Option<&Motion>, right: Option<&Motion>, range: Window) -> Figure {
    let left = left.into_iter().flat_map(|motion| entries(motion, Color::Left, "Left"));
    let right = right.into_iter().flat_map(|motion| entries(motion, Color::Right, "Right"));
    lanes("Overlapped strikes", left.chain(right).collect(), range)
}

/// The components of one motion, such as the enhanced traces (their Fig. 5).
pub fn components(title: &str, motion: &Motion, range: Window) -> Figure {
    lanes(title, entries(motion, Color::Ink, "").collect(), range)
}

/// The motion along the first principal axis and across it (their Fig. 7).
pub fn scores(first: &Trace, second: Option<&Trace>, range: Window) -> Figure {
    let first = Entry { lane: "1st", trace: first, color: Color::Ink, label: "" };
    let second = second.map(|trace| Entry { lane: "2nd", trace, color: Color::Muted, label: "" });
    lanes("Scores on the principal axes", [first].into_iter().chain(second).collect(), range)
}
