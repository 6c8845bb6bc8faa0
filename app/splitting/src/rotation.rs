//! The two analyses of a level's S waves.

use crate::bench::{Bench, WindowOf};
use crate::results::{azimuth_log, level_panel};
use leptos::prelude::*;
use shearline_figures::{Unit, splitting as figures};
use shearline_kit::{Button, DataTable, Icon, Panel, Segmented, Switch};
use shearline_logs::stats;
use shearline_seismic::splitting::Level;
use shearline_signal::Angle;

const S_WINDOW: WindowOf = WindowOf { name: "S", used: |level| level.s_window, chosen: |choice| &mut choice.s_window };

pub(crate) fn alford(bench: Bench) -> AnyView {
    let table =
        move || bench.with_level(|level| figures::position_table(std::slice::from_ref(level))).unwrap_or_default();
    let selected = Signal::derive(move || Some(bench.position.get()));
    view! {
        <div class="split">
            <div class="method-detail wide">
                {azimuth_log(bench)}
                <div class="method-plots">
                    {bench.plot(figures::opposed, Some(S_WINDOW), "strikes")}
                    {bench.plot(figures::four_traces, None, "splitting")}
                    {bench.plot(figures::principal, None, "splitting")}
                    {bench.plot(figures::correlogram, None, "splitting")}
                </div>
            </div>
            <div class="method-side">{position_panel(bench)}{level_panel(bench)}</div>
        </div>
        <Panel title="Each source at this level">
            <DataTable table selected on_select=Callback::new(move |row| bench.position.set(row)) />
        </Panel>
    }
    .into_any()
}

fn position_panel(bench: Bench) -> AnyView {
    let azimuths = Memo::new(move |_| -> Vec<Angle> {
        bench.with_level(|level| level.positions.iter().map(|position| position.azimuth).collect()).unwrap_or_default()
    });
    let index = Memo::new(move |_| bench.position.get().min(azimuths.read().len().saturating_sub(1)));
    let azimuth = move || azimuths.read().get(index.get()).copied();
    let choices = move || {
        let options: Vec<_> =
            azimuths.get().iter().map(|azimuth| format!("{:.0}°", azimuth.degrees())).enumerate().collect();
        view! { <Segmented label="Source position" hide_label=true options value=move || index.get() on_change=move |chosen| bench.position.set(chosen) /> }
    };
    let answer = stats(move |units| {
        let rows = |level: &Level| {
            let position = level.positions.get(index.get()).filter(|_| level.split.is_ok())?;
            let alford = &position.alford;
            Some(vec![
                ("Fast azimuth", Unit::Angle.format(position.fast_azimuth().0, 1, units)),
                ("Lag", Unit::Time.format(alford.lag.0, 2, units)),
                ("s12–s21 correlation", format!("{:.2}", alford.mismatch_correlation)),
                ("RMS of s12, s21", format!("{:.2}, {:.2}", alford.mismatch_rms[0], alford.mismatch_rms[1])),
            ])
        };
        bench.with_level(rows).flatten().unwrap_or_default()
    });
    view! {
        <Panel title="Source position">
            {choices}
            {answer}
            <Switch
                label="Set this source aside"
                value=move || azimuth().is_some() && bench.choice().set_aside == azimuth()
                on_change=move |aside| bench.choose(|choice| choice.set_aside = azimuth().filter(|_| aside))
            />
            <Button
                label="Automatic S window"
                icon=Icon::RESET
                disabled=Signal::derive(move || bench.choice().s_window.is_none())
                on:click=move |_| bench.choose(|choice| choice.s_window = None)
            />
        </Panel>
    }
    .into_any()
}

pub(crate) fn polar(bench: Bench) -> AnyView {
    let answers = stats(move |units| {
        let both = |level: &Level| Some([level.polar.as_ref()?.fast_azimuth, level.split.ok()?.fast_azimuth.value]);
        let azimuths = bench.with_level(both).flatten().into_iter().flatten();
        ["Igel and Crampin", "Alford"]
            .into_iter()
            .zip(azimuths.map(|azimuth| Unit::Angle.format(azimuth.0, 1, units)))
            .collect()
    });
    view! {
        <div class="split">
            <div class="method-detail">
                {azimuth_log(bench)}
                <div class="method-plots">
                    {bench.plot(|level, _| figures::polar_spectrum(level), None, "splitting")}
                    {bench.plot(|level, _| figures::polar_histogram(level), None, "splitting")}
                </div>
            </div>
            <div class="method-side">
                <Panel title="Fast azimuth by both methods">
                    {answers}
                    <p class="muted">
                        "Two peaks 90° apart are the fast and the slow axis. They stand clear only where the lag is more than a tenth of a period or so."
                    </p>
                </Panel>
                {level_panel(bench)}
            </div>
        </div>
    }
    .into_any()
}
