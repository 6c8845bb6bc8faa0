//! The damping of each layer, from spectral ratios.

use crate::desk::Desk;
use leptos::prelude::*;
use shearline_figures::damping::{CAUTION, attenuation, layer_log, layer_table};
use shearline_kit::{Notice, Plot};

pub(crate) fn plots(desk: Desk) -> AnyView {
    let layers = desk.project.stage(|analysis| &analysis.damping);
    view! {
        {desk.plot("first", move |hole| layer_log(&layers.get(), hole.depth_axis()))}
        <Plot figure=move || attenuation(&layers.get()) explain="damping" />
        <div class="profile-footer"><Notice>{CAUTION}</Notice></div>
    }
    .into_any()
}

pub(crate) fn tables(desk: Desk) -> AnyView {
    let layers = desk.project.stage(|analysis| &analysis.damping);
    desk.table_of(|profile| &profile.layers, Box::new(move |_| layer_table(&layers.get())))
}
