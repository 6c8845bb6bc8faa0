//! The Splitting step: logs and zones, the tool's orientation, and the rotations behind each level.

mod bench;
mod orientation;
mod results;
mod rotation;
mod set_up;

use bench::Bench;
use leptos::prelude::*;

pub fn view() -> AnyView {
    let bench = Bench::new();
    let tab = |title, view: fn(Bench) -> AnyView| (title, Callback::new(move |()| view(bench)));
    let tabs = vec![
        tab("Logs", results::view),
        tab("Orientation", orientation::view),
        tab("Alford", rotation::alford),
        tab("Igel–Crampin", rotation::polar),
        tab("Set-up", set_up::view),
    ];
    shearline_logs::frame(bench.logs, tabs)
}
