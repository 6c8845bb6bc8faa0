//! The verdict on the survey, and how its levels are graded.

use crate::review::Review;
use leptos::prelude::*;
use shearline_kit::VerdictNotice;
use shearline_seismic::downhole::Level;
use shearline_seismic::quality::Grade;
use shearline_text::text;

fn grades(levels: &[Level]) -> String {
    let at = |is_so: fn(&Level) -> bool| Some(levels.iter().filter(|level| is_so(level)).count()).filter(|&n| n > 0);
    let flaws = [
        at(|level| level.grade.is_some_and(Grade::is_poor)).map(|count| text!("grades-poor", count = count)),
        at(|level| level.shp_grade.is_some_and(Grade::is_poor)).map(|count| text!("grades-poor-shape", count = count)),
        at(|level| !level.faults.is_empty()).map(|count| text!("grades-faults", count = count)),
        at(|level| level.s_time.is_none()).map(|count| text!("grades-no-pick", count = count)),
    ];
    let flaws: Vec<String> = flaws.into_iter().flatten().collect();
    if flaws.is_empty() {
        text!("grades-good", count = levels.len())
    } else {
        text!("grades-flawed", count = levels.len(), flaws = flaws)
    }
}

pub(crate) fn view(review: Review) -> AnyView {
    let levels = review.project.stage(|analysis| &analysis.levels);
    view! { <VerdictNotice detail=Signal::derive(move || grades(&levels.read())) /> }.into_any()
}
