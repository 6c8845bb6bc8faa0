//! Whether the data set as a whole can be used.

use crate::review::Review;
use leptos::prelude::*;
use shearline_kit::{Notice, Tone};
use shearline_seismic::downhole::{Arrival, Arrivals, Gather, Station};
use shearline_seismic::quality::Grade;

fn summary(gather: &Gather, arrivals: &Arrivals) -> (Tone, String) {
    if arrivals.findings.iter().any(|finding| finding.code() == "no_shear_wave") {
        return (Tone::Bad, "This data set cannot be used for Vs.".into());
    }
    let stations = || gather.stations.iter().zip(&arrivals.stations);
    let count =
        |is_so: fn(&Station, &Arrival) -> bool| stations().filter(|(station, arrival)| is_so(station, arrival)).count();
    let flaws = [
        ("grade D or F", count(|_, arrival| arrival.grade().is_some_and(Grade::is_poor))),
        ("SHP D or F", count(|_, arrival| arrival.shp_grade().is_some_and(Grade::is_poor))),
        ("faults", count(|station, arrival| !station.faults.is_empty() || !arrival.faults.is_empty())),
        ("no S pick", count(|_, arrival| arrival.s.is_none())),
    ];
    let flaws: Vec<String> =
        flaws.iter().filter(|flaw| flaw.1 > 0).map(|(flaw, count)| format!("{flaw} at {count}")).collect();
    let all = stations().count();
    if flaws.is_empty() {
        (Tone::Good, format!("The data set can be used: all {all} stations grade C or better."))
    } else {
        (Tone::Warn, format!("Use the data set with care. Of {all} stations: {}.", flaws.join(", ")))
    }
}

pub(crate) fn view(review: Review) -> AnyView {
    let summary = Memo::new(move |_| summary(&review.gather.get(), &review.arrivals.get()));
    let notice = move || {
        let (tone, text) = summary.get();
        view! { <Notice tone>{text}</Notice> }
    };
    view! { <div class="quality-verdict" role="group" aria-label="Verdict">{notice}</div> }.into_any()
}
