//! The Suspension step: the logs, the picks and spectra behind them, and the probe.

mod bench;
mod damping;
mod moduli;
mod results;
mod set_up;
mod traces;

use bench::Bench;
use leptos::prelude::*;

pub fn view() -> AnyView {
    let bench = Bench::new();
    let tab = |title, view: fn(Bench) -> AnyView| (title, Callback::new(move |()| view(bench)));
    let tabs = vec![
        tab("Logs", results::view),
        tab("Picks", traces::view),
        tab("Damping", damping::view),
        tab("Moduli", moduli::view),
        tab("Set-up", set_up::view),
    ];
    shearline_logs::frame(bench.logs, tabs)
}
