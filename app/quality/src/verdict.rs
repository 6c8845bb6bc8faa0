//! Whether the data set as a whole can be used.

use crate::review::Review;
use leptos::prelude::*;
use shearline_kit::{Notice, Tone};
use shearline_seismic::downhole::{Arrival, Arrivals, verdict};

fn summary(arrivals: &Arrivals) -> (Tone, String) {
    if let Some(refusal) = verdict(arrivals) {
        return (Tone::Bad, refusal);
    }
    let grades: Vec<_> = arrivals.stations.iter().filter_map(Arrival::grade).collect();
    let (poor, all) = (grades.iter().filter(|grade| grade.is_poor()).count(), grades.len());
    match poor {
        0 => (Tone::Good, format!("The data set can be used: all {all} stations grade C or better.")),
        _ => (
            Tone::Warn,
            format!("The data set can be used with care: D or F at {poor} of {all} stations, which count for less."),
        ),
    }
}

pub(crate) fn view(review: Review) -> AnyView {
    let summary = Memo::new(move |_| summary(&review.arrivals.read()));
    let notice = move || {
        let (tone, text) = summary.get();
        view! { <Notice tone>{text}</Notice> }
    };
    view! { <div class="quality-verdict" role="group" aria-label="Verdict">{notice}</div> }.into_any()
}
