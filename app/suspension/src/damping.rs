//! Q, and the spectra that it comes from.

use crate::bench::Bench;
use leptos::prelude::*;
use shearline_figures::logs::plus_minus;
use shearline_figures::{Figure, Unit, damping, suspension as figures};
use shearline_kit::{Notice, Panel, Plot, Segmented, Tone, Zoom};
use shearline_logs::stats;
use shearline_seismic::damping::{PairDamping, QMethod};
use shearline_seismic::suspension::Station;
use shearline_text::words;

pub(crate) fn view(bench: Bench) -> AnyView {
    let plot = move |figure: fn(Option<&PairDamping>) -> Figure| {
        let of = move |station: &Station| figure(station.dampings[bench.results.get().q_method as usize].as_ref());
        view! { <Plot figure=move || bench.with_station(of).unwrap_or_default() zoom=Zoom::X explain="damping" /> }
            .into_any()
    };
    let both = stats(move |units| {
        let q = |station: &Station, method| {
            station.damping(method).q.map_or("–".into(), |q| plus_minus(Unit::None, q.value, q.sd, 1, units))
        };
        bench
            .with_station(|station| QMethod::ALL.map(|method| (method.name(), q(station, method))).to_vec())
            .unwrap_or_default()
    });
    view! {
        <div class="split">
            <div class="method-detail two-logs">
                {bench.log(figures::quality_factor)}
                {bench.log(figures::damping_ratio)}
                <div class="method-plots">{plot(damping::spectra)}{plot(damping::loss)}</div>
            </div>
            <div class="method-side">
                <Panel title="Q at this station">{both}{remark(bench)}</Panel>
                <Panel title="All stations">
                    <Segmented
                        label="Q by"
                        options=QMethod::ALL.map(|method| (method, method.name())).to_vec()
                        value=move || bench.settings.read().q_method
                        on_change=move |method| bench.set(|settings| settings.q_method = method)
                    />
                    <p class="muted">
                        "Maximum entropy on one wavelength is Tanaka and Ogura's method; the spectral ratio is the more accurate. Both rest on the receivers' gains, under Set-up."
                    </p>
                </Panel>
            </div>
        </div>
    }
    .into_any()
}

/// Why the selected station's Q is blank or doubtful.
pub(crate) fn remark(bench: Bench) -> AnyView {
    let remark = Memo::new(move |_| {
        bench.with_station(|station| station.damping(bench.results.get().q_method).remark).flatten()
    });
    (move || remark.get().map(|remark| view! { <Notice tone=Tone::Warn>{words(remark)}</Notice> })).into_any()
}
