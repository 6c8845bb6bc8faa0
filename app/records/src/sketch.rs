//! The geometry, to scale, with the record that is shown singled out.

use crate::desk::use_desk;
use leptos::prelude::*;
use shearline_figures::records::{Layout, sketch};
use shearline_kit::{Plot, use_preferences, use_project};
use shearline_project::{Blow, Document};
use shearline_signal::Metres;

#[component]
pub fn Sketch() -> impl IntoView {
    let (project, desk, preferences) = (use_project(), use_desk(), use_preferences());
    let layout = Memo::new(move |_| layout(&project.document.read(), desk.shown.get()));
    view! { <Plot class="records-sketch" figure=move || sketch(&layout.read(), preferences.units()) /> }
}

fn layout(document: &Document, shown: usize) -> Layout {
    let mut belows: Vec<Metres> = document.setup.receivers.iter().map(|receiver| receiver.below).collect();
    belows.extend(belows.is_empty().then_some(Metres(0.0)));
    let mut positions: Vec<Metres> = document.included().filter_map(|record| Some(record.depth?.value)).collect();
    positions.dedup();
    let receivers = |depth: Metres| belows.iter().map(move |&below| depth + below);
    let source = |record: &Blow| Some((record.shot?.value, document.source_of(record)?));
    let record = document.blows.get(shown);
    let is_probe = document.setup.method.source_is_in_probe();
    Layout {
        levels: positions.into_iter().flat_map(receivers).take(10_000).collect(),
        sources: if is_probe {
            record.and_then(source).into_iter().collect()
        } else {
            document.included().filter_map(source).collect()
        },
        receivers: record
            .and_then(|record| record.depth)
            .map(|depth| receivers(depth.value).collect())
            .unwrap_or_default(),
        blow: record.and_then(source),
    }
}
