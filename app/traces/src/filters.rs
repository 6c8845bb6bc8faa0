//! The spectrum of the selected station, and the filters of the whole survey.

use crate::bench::{Bench, strongest};
use leptos::prelude::*;
use shearline_figures::traces::spectra;
use shearline_figures::{Color, Figure, Mark, Unit};
use shearline_kit::{
    Along, Button, Drag, Handle, Icon, NumberField, Panel, Plot, Segmented, Switch, Tone, Zoom, use_notices,
};
use shearline_seismic::Wave;
use shearline_seismic::downhole::{Conditioning, Mains};
use shearline_signal::filter::Band;
use shearline_signal::{Hertz, Seconds};

/// The high corner stays at least this many times the low one.
const LEAST_RATIO: f64 = 1.2;
const MAINS: [(Mains, &str); 4] =
    [(Mains::Automatic, "Auto"), (Mains::Hz50, "50 Hz"), (Mains::Hz60, "60 Hz"), (Mains::Off, "Off")];

impl Bench {
    fn conditioning(self) -> Conditioning {
        self.project.document.read().conditioning.clone()
    }

    fn edit_conditioning(self, change: impl FnOnce(&mut Conditioning)) {
        self.project.drag("filter", |document| change(&mut document.conditioning));
    }

    fn own_band(self) -> Option<Band> {
        if self.wave.get() == Wave::S { self.conditioning().s_band } else { self.conditioning().p_band }
    }

    fn band(self) -> Band {
        let gather = self.gather.get();
        self.own_band().unwrap_or(if self.wave.get() == Wave::S { gather.s_band } else { gather.p_band })
    }

    fn set_band(self, band: Option<Band>) {
        let is_shear = self.wave.get_untracked() == Wave::S;
        self.edit_conditioning(|own| *if is_shear { &mut own.s_band } else { &mut own.p_band } = band);
    }

    /// Moves the low corner (0), the high corner (1) or the notch (2).
    fn drag_corner(self, drag: Drag) {
        let (band, frequency) = (untrack(|| self.band()), Hertz((drag.at.0 * 10.0).round() / 10.0));
        match drag.id {
            0 => self.set_band(Some(Band {
                low: Some(band.high.map_or(frequency, |high| frequency.min(high / LEAST_RATIO))),
                ..band
            })),
            1 => self.set_band(Some(Band {
                high: Some(band.low.map_or(frequency, |low| frequency.max(low * LEAST_RATIO))),
                ..band
            })),
            _ => self.edit_conditioning(|own| own.notch = Some(frequency)),
        }
    }
}

pub(crate) fn view(bench: Bench) -> AnyView {
    view! { {plot(bench)} <div class="stack">{band_pass(bench)}{cleaning(bench)}</div> }.into_any()
}

fn plot(bench: Bench) -> AnyView {
    let figure = move || {
        let drawn = bench.with_station(|station, _| {
            let wave = bench.wave.get();
            let stack =
                if wave == Wave::P { station.p.as_ref() } else { station.left.as_ref().or(station.right.as_ref()) }?;
            let (component, raw) = strongest(&stack.raw, wave)?;
            let notch = bench.conditioning().notch.map(|notch| Mark::at_x(notch.0).color(Color::User).dashed());
            Some(spectra(raw, stack.filtered.get(component)?, bench.band()).with_all(notch))
        });
        drawn.unwrap_or_else(|| Figure::blank("Spectrum", "This wave was not recorded at this level."))
    };
    let handles = Signal::derive(move || {
        let (band, top) = (bench.band(), f64::INFINITY);
        let places = [
            ("Low corner", band.low, top),
            ("High corner", band.high, top),
            ("Notch", bench.conditioning().notch, -top),
        ];
        let handle = |(id, (label, at, y)): (usize, (&str, Option<Hertz>, f64))| {
            Some(Handle::new(id, label, (at?.0, y), Along::X))
        };
        places.into_iter().enumerate().filter_map(handle).collect::<Vec<_>>()
    });
    view! { <Plot figure zoom=Zoom::X handles on_drag=Callback::new(move |drag| bench.drag_corner(drag)) /> }.into_any()
}

fn band_pass(bench: Bench) -> AnyView {
    let notices = use_notices();
    let set = move |band: Band| match band.low.zip(band.high) {
        Some((low, high)) if low >= high => notices.show(Tone::Warn, "The low corner must be below the high corner."),
        _ => bench.set_band(Some(band)),
    };
    let is_own = move || bench.own_band().is_some();
    let badge = move || view! { <span class="badge" class:user=is_own>{move || if is_own() { "Set by hand" } else { "Automatic" }}</span> };
    view! {
        <Panel title=move || format!("{} band-pass", bench.wave.get().name()) actions=badge>
            <div class="traces-line">
                <NumberField label="From" unit=Unit::Frequency decimals=1 min=0.1 placeholder="open"
                    value=move || bench.band().low.map(|low| low.0)
                    on_change=move |low| set(Band { low: low.map(Hertz), ..untrack(|| bench.band()) }) />
                <NumberField label="To" unit=Unit::Frequency decimals=1 min=1.0 placeholder="open"
                    value=move || bench.band().high.map(|high| high.0)
                    on_change=move |high| set(Band { high: high.map(Hertz), ..untrack(|| bench.band()) }) />
                <Button label="Automatic corners" icon=Icon::RESET icon_only=true
                    disabled=Signal::derive(move || !is_own()) on:click=move |_| bench.set_band(None) />
            </div>
        </Panel>
    }
    .into_any()
}

fn cleaning(bench: Bench) -> AnyView {
    let project = bench.project;
    let hum =
        move || bench.gather.read().hum.map_or("No hum removed".to_owned(), |hum| format!("{:.1} Hz removed", hum.0));
    view! {
        <Panel title="Noise" actions=move || view! { <span class="badge" data-testid="hum">{hum}</span> }>
            <Segmented label="Mains hum" options=MAINS.to_vec() value=move || bench.conditioning().mains
                on_change=move |mains| bench.edit_conditioning(|own| own.mains = mains) />
            <div class="traces-line">
                <NumberField label="Notch at" unit=Unit::Frequency min=1.0 placeholder="none"
                    value=move || bench.conditioning().notch.map(|notch| notch.0)
                    on_change=move |notch| bench.edit_conditioning(|own| own.notch = notch.map(Hertz)) />
                <NumberField label="AGC before picking" unit=Unit::Time min=1e-3 placeholder="off"
                    value=move || project.document.read().picking.agc.map(|window| window.0)
                    on_change=move |window| project.edit(|document| document.picking.agc = window.map(Seconds)) />
            </div>
            <div hidden=move || project.document.read().setup.reference_channel.is_none()>
                <Switch label="Correct triggers by the reference geophone" value=move || bench.conditioning().correct_trigger
                    on_change=move |on| bench.edit_conditioning(|own| own.correct_trigger = on) />
            </div>
        </Panel>
    }
    .into_any()
}
