//! The Learn page. What each lesson says and computes is in `shearline-lessons`; this is the one frame they share.

#![allow(unreachable_pub, reason = "Leptos makes the props of every component public")]

mod builder;
mod challenge;
mod clock;
mod controls;
mod header;
mod lesson;
mod link;
mod list;
mod plots;

use leptos::prelude::*;
use link::Link;
use shearline_kit::use_route;
use shearline_lessons::LESSONS;

pub fn view() -> AnyView {
    let route = use_route();
    let (link, arrival) = Link::follow(route);
    afresh(arrival, move || {
        let name = route.rest();
        if let Some(main) = document().query_selector("main").ok().flatten() {
            main.set_scroll_top(0.0);
        }
        match LESSONS.iter().position(|lesson| lesson.name == name) {
            Some(index) => lesson::view(index, link),
            None if name == builder::NAME => builder::view(link),
            None => list::view(),
        }
    })
}

/// A view that is made anew whenever `key` changes. A plain closure would patch the old one, handlers and all.
fn afresh(key: Memo<usize>, make: impl Fn() -> AnyView + Clone + Send + 'static) -> AnyView {
    view! { <For each=move || [key.get()] key=|key| *key children=move |_| untrack(&make) /> }.into_any()
}
