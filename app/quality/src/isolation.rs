//! What is done to the traces before they are timed: signal feature isolation, and gain control.

use crate::review::Review;
use leptos::prelude::*;
use shearline_figures::quality::{GradeChart, isolated, with_features};
use shearline_figures::traces::{GatherView, gather};
use shearline_figures::{Color, Mark, Unit};
use shearline_kit::{Along, Button, Drag, Handle, Icon, NumberField, Panel, Plot, Segmented, Switch, Tap, Zoom};
use shearline_seismic::Wave;
use shearline_seismic::downhole::{Isolation, Picking};
use shearline_signal::Seconds;
use std::mem::discriminant;

/// The window that gain control starts with, in periods of the S wave. Kambouris et al. use a long one.
const AGC_PERIODS: f64 = 4.0;

#[derive(Clone, Copy)]
struct Controls {
    review: Review,
    picking: Memo<Picking>,
}

pub(crate) fn view(review: Review) -> AnyView {
    let controls = Controls { review, picking: review.project.part(|document| document.picking.clone()) };
    view! {
        <div class="quality-body">
            {controls.gather()}
            <div class="quality-detail">{controls.isolation()}{controls.trace()}{controls.gain()}</div>
        </div>
    }
    .into_any()
}

impl Controls {
    fn edit(self, change: impl FnOnce(&mut Picking)) {
        self.review.project.edit(|document| change(&mut document.picking));
    }

    fn own_feature(self) -> Option<Seconds> {
        self.review.with_station(|station, _| self.picking.read().stations.get(&station.id).feature)
    }

    fn set_own_feature(self, feature: Option<Seconds>) {
        if let Some(id) = untrack(|| self.review.with_station(|station, _| Some(station.id.clone()))) {
            self.edit(|picking| picking.stations.edit(&id, |shaping| shaping.feature = feature));
        }
    }

    /// A swing that the user pointed at guides every trace under that rule, and otherwise is this station's own.
    fn point_at(self, time: Seconds) {
        let onset = untrack(|| self.review.with_station(|_, arrival| arrival.s));
        match (self.picking.get_untracked().isolation, onset, untrack(|| self.own_feature())) {
            (Isolation::Guided(_), Some(onset), None) => {
                self.edit(|picking| picking.isolation = Isolation::Guided((time - onset.time).max(Seconds(0.0))));
            }
            _ => self.set_own_feature(Some(time)),
        }
    }

    fn gather(self) -> AnyView {
        let Review { gather: stations, arrivals, .. } = self.review;
        let agc = Memo::new(move |_| self.picking.read().agc);
        let traces = Memo::new(move |_| {
            let view = GatherView { agc: agc.get(), variable_area: false, ..GatherView::of(Wave::S) };
            gather(&stations.get(), &arrivals.get(), &view)
        });
        let figure = move || {
            let selected = self.review.with_station(|station, _| {
                Some(Mark::at_y(station.depth.0).color(Color::Accent).opacity(0.2).width(9.0))
            });
            with_features(traces.get(), &stations.get(), &arrivals.get(), &self.picking.read()).with_all(selected)
        };
        let on_tap = Callback::new(move |tap: Tap| {
            let cell = GradeChart::new(&stations.get_untracked(), &arrivals.get_untracked()).cell_at(tap.at);
            cell.into_iter().for_each(|(station, _)| self.review.select(station, None, None));
        });
        view! { <Plot class="quality-gather" figure on_tap explain="scores" /> }.into_any()
    }

    fn trace(self) -> AnyView {
        let review = self.review;
        let figure = move || {
            let drawn = review.with_station(|_, arrival| Some(isolated(arrival, review.arrivals.read().s_width)));
            drawn.unwrap_or_default()
        };
        let handles = Signal::derive(move || {
            let feature = review.with_station(|_, arrival| arrival.shear.as_ref()?.feature);
            let color = if self.own_feature().is_some() { Color::User } else { Color::Accent };
            // A key goes on to the next swing, which is half a period away.
            let step = 1.5 * review.arrivals.read().s_width.0;
            Vec::from_iter(feature.map(|time| {
                Handle::new(0, "Isolated swing", (time.0, f64::INFINITY), Along::X).color(color).step(step)
            }))
        });
        let on_drag = Callback::new(move |drag: Drag| {
            if drag.done {
                self.point_at(Seconds(drag.at.0));
            }
        });
        let on_tap = Callback::new(move |tap: Tap| {
            if untrack(|| review.with_station(|_, arrival| arrival.s)).is_some() {
                self.point_at(Seconds(tap.at.0));
            }
        });
        view! { <Plot class="quality-trace" figure zoom=Zoom::None handles on_drag on_tap explain="quality" /> }
            .into_any()
    }

    fn isolation(self) -> AnyView {
        let rule = Memo::new(move |_| self.picking.read().isolation);
        let first_peak = self.review.arrivals.read_untracked().s_leads.peak;
        let rules = [Isolation::WhereSkewed, Isolation::Automatic, Isolation::Guided(first_peak), Isolation::Off];
        let options: Vec<_> = ["Where skewed", "Automatic", "Guided", "Off"].into_iter().enumerate().collect();
        let chosen = move || rules.iter().position(|own| discriminant(own) == discriminant(&rule.get())).unwrap_or(0);
        let guide = move || if let Isolation::Guided(after) = rule.get() { Some(after.0) } else { None };
        let explanation = move || {
            [
                "The first swing is isolated where PSD is D or F. Tap a swing below to choose one for this level alone.",
                "The largest swing of every trace is isolated. Tap a swing below to choose one for this level alone.",
                "Tap a swing below: the one as long after the onset is isolated in every trace.",
                "No swing is isolated. Tap one below to choose it for this level alone.",
            ][chosen()]
        };
        let is_chosen = Signal::derive(move || self.own_feature().is_some());
        view! {
            <Panel title="Signal feature isolation">
                <div class="toolbar">
                    <Segmented label="Isolation" hide_label=true options value=chosen
                        on_change=move |rule: usize| self.edit(|picking| picking.isolation = rules[rule]) />
                    <div class="quality-number" hidden=move || guide().is_none()>
                        <NumberField label="Time after the onset" hide_label=true unit=Unit::Time decimals=1 min=0.0 max=1.0 value=guide
                            on_change=move |after| self.edit(|picking| picking.isolation = Isolation::Guided(after.map_or(first_peak, Seconds))) />
                    </div>
                    <Button label="Drop this level's choice" icon=Icon::RESET attr:hidden=move || !is_chosen.get()
                        on:click=move |_| self.set_own_feature(None) />
                </div>
                <p class="small muted">{explanation}</p>
            </Panel>
        }
        .into_any()
    }

    fn gain(self) -> AnyView {
        let window = move || self.picking.read().agc.map(|window| window.0);
        let usual = move || {
            let period =
                self.review.gather.read_untracked().s_frequency.map_or(0.015, |frequency| frequency.period().0);
            Seconds::from_millis((AGC_PERIODS * period * 1e3).ceil())
        };
        view! {
            <Panel>
                <div class="row">
                    <Switch label="AGC before picking" value=move || window().is_some()
                        on_change=move |on: bool| self.edit(|picking| picking.agc = on.then(usual)) />
                    <div class="quality-number" hidden=move || window().is_none()>
                        <NumberField label="AGC window" hide_label=true unit=Unit::Time min=0.001 max=2.0 value=window
                            on_change=move |window| self.edit(|picking| picking.agc = window.map(Seconds)) />
                    </div>
                </div>
                <p class="small muted">"Evens out the amplitudes and filters again, to help find a weak arrival. The wave is still timed without gain."</p>
            </Panel>
        }
        .into_any()
    }
}
