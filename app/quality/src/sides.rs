//! Vs from the left strikes against Vs from the right.

use crate::review::Review;
use leptos::prelude::*;
use shearline_figures::quality::{side_table, sides, spread};
use shearline_figures::{Axis, Color, Figure, Mark};
use shearline_kit::{DataTable, Empty, Panel, Plot, Tap, Zoom};
use shearline_seismic::velocity::SideInterval;
use shearline_signal::Metres;

pub(crate) fn view(review: Review) -> AnyView {
    let intervals = Memo::new(move |_| review.project.analysis.read().profile.sides.clone());
    let is_empty = Memo::new(move |_| intervals.read().is_empty());
    let one_sided = || {
        view! { <Empty title="One side only"><p>"It takes both left and right strikes to compare the two."</p></Empty> }
            .into_any()
    };
    (move || if is_empty.get() { one_sided() } else { untrack(|| comparison(review, intervals)) }).into_any()
}

fn comparison(review: Review, intervals: Memo<Vec<SideInterval>>) -> AnyView {
    let selected = Memo::new(move |_| {
        let depth = review.with_station(|station, _| Some(station.depth - Metres(1e-3)))?;
        intervals.read().iter().position(|interval| interval.bottom >= depth)
    });
    let select = move |row: usize| {
        if let Some(interval) = intervals.get_untracked().get(row) {
            review.project.depth.set(Some(interval.bottom));
        }
    };
    let on_tap = Callback::new(move |tap: Tap| {
        select(intervals.read_untracked().partition_point(|interval| interval.bottom.0 < tap.at.1))
    });
    let plot = move |figure: fn(&[SideInterval], Axis) -> Figure| {
        let figure = move || {
            let intervals = intervals.get();
            let depth = Axis::depth_to(intervals.last().map_or(Metres(1.0), |interval| interval.bottom));
            let strip =
                selected.get().and_then(|row| intervals.get(row)).map(|own| Mark::y_strip(own.top.0, own.bottom.0));
            figure(&intervals, depth).with_all(strip.map(|strip| strip.color(Color::Accent)))
        };
        view! { <Plot figure zoom=Zoom::Y y_view=review.depth_view on_tap explain="strikes" /> }
    };
    let count = move || {
        let intervals = intervals.read();
        let compared = intervals.iter().filter(|interval| interval.average().is_some()).count();
        let flagged = intervals.iter().filter(|interval| interval.is_flagged()).count();
        format!("Spread over 10 % in {flagged} of {compared} intervals")
    };
    view! {
        <div class="quality-body">
            <div class="quality-charts sides">{plot(sides)}{plot(spread)}</div>
            <Panel title=count class="quality-table">
                <p class="small muted">"Each side is inverted by itself, with next to no smoothing. The spread is half their difference over their average."</p>
                <DataTable table=move || side_table(&intervals.read()) selected on_select=Callback::new(select) />
            </Panel>
        </div>
    }
    .into_any()
}
