//! The hodogram, and the angle that the level is rotated by.

use crate::bench::Bench;
use leptos::prelude::*;
use shearline_figures::traces::{ARROW_LENGTH, hodogram};
use shearline_figures::{Color, Figure, Unit, format_number};
use shearline_kit::{Along, Button, Drag, Handle, Icon, NumberField, Panel, Plot, Zoom};
use shearline_seismic::downhole::Shaping;
use shearline_signal::Angle;

/// The user's angle at once, before the results have caught up with it.
fn angle(bench: Bench) -> Option<Angle> {
    let shaping = bench.shaping();
    let set = shaping.angle.map(|angle| if shaping.flipped { angle + Angle::HALF_TURN } else { angle });
    bench.with_shear(|shear| Some(set.unwrap_or(shear.angle).wrapped()))
}

fn is_set_by_hand(shaping: Shaping) -> bool {
    shaping.angle.is_some() || shaping.flipped || shaping.window.is_some()
}

pub(crate) fn plot(bench: Bench) -> AnyView {
    let figure = Memo::new(move |_| {
        let drawn = bench.with_shear(|shear| {
            Some(hodogram(shear.enhanced.h1.as_ref()?, shear.enhanced.h2.as_ref()?, bench.window()?, angle(bench)?))
        });
        drawn.unwrap_or_else(|| Figure::blank("Hodogram", "A hodogram needs two horizontal components."))
    });
    let handles = Signal::derive(move || {
        let color = if bench.shaping().angle.is_some() { Color::User } else { Color::Accent };
        let tip = |angle: Angle| (ARROW_LENGTH * angle.0.sin(), ARROW_LENGTH * angle.0.cos());
        let angle = angle(bench).filter(|_| figure.read().message.is_empty());
        angle
            .map(|angle| Handle::new(0, "Direction", tip(angle), Along::Both).color(color))
            .into_iter()
            .collect::<Vec<_>>()
    });
    let on_drag = Callback::new(move |drag: Drag| bench.set_angle(Some(Angle(drag.at.0.atan2(drag.at.1)))));
    view! { <Plot figure=move || figure.get() zoom=Zoom::None handles on_drag explain="hodogram" /> }.into_any()
}

pub(crate) fn controls(bench: Bench) -> AnyView {
    let rectilinearity = move || {
        let value = bench.with_shear(|shear| Some(shear.polarization.as_ref()?.rectilinearity()));
        value.map(|value| view! { <span class="badge">"Rectilinearity "{format_number(value, Some(3))}</span> })
    };
    let single_axis = move || bench.with_shear(|shear| Some(shear.single_axis)) == Some(true);
    let reset =
        move |_| bench.edit_shaping(|shaping| *shaping = Shaping { feature: shaping.feature, ..Shaping::default() });
    view! {
        <Panel title="Rotation" actions=move || rectilinearity>
            <div class="traces-line">
                <NumberField
                    label="Angle from H1"
                    hide_label=true
                    unit=Unit::Angle
                    decimals=1
                    value=move || angle(bench).map(|angle| angle.0)
                    on_change=move |angle| bench.set_angle(angle.map(Angle))
                />
                <Button label="Flip" icon=Icon::FLIP pressed=Signal::derive(move || bench.shaping().flipped) on:click=move |_| bench.flip() />
                <Button label="Automatic angle and window" icon=Icon::RESET icon_only=true
                    disabled=Signal::derive(move || !is_set_by_hand(bench.shaping())) on:click=reset />
            </div>
            <p class="muted small" hidden=move || !single_axis()>"The motion is far from linear, so one recorded axis is used."</p>
        </Panel>
    }
    .into_any()
}
