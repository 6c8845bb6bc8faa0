//! What a view shows while there is nothing to show.

use super::Empty;
use crate::use_project;
use leptos::prelude::*;

/// Says why there are no results, and where to mend that.
#[component]
pub fn NoResults() -> impl IntoView {
    let project = use_project();
    let obstacles = project.stage(|analysis| &analysis.obstacles);
    move || {
        if project.is_analyzing() {
            return view! { <div class="empty" role="status">"Analysing…"</div> }.into_any();
        }
        let reasons: Vec<String> = obstacles.read().iter().map(ToString::to_string).collect();
        let why = (!reasons.is_empty()).then(|| format!("The analysis cannot run: {}.", reasons.join("; ")));
        view! { <Empty title="No results yet"><p>{why}</p><a class="button primary" href="#/records">"Go to Records"</a></Empty> }
            .into_any()
    }
}
