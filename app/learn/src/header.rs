//! The title of a lesson or of the builder, with the teacher's tools.

use leptos::prelude::*;
use shearline_kit::{Button, Icon, Kind, use_preferences};

/// A link that looks like a button. One with no address is greyed out.
pub(crate) fn icon_link(label: &'static str, icon: Icon, address: Option<String>) -> AnyView {
    view! {
        <a class="button quiet icon-only" title=label href=address>
            {icon.view()}<span class="visually-hidden">{label}</span>
        </a>
    }
    .into_any()
}

pub(crate) fn view(title: String, idea: &'static str, copy_link: Callback<()>, links: Vec<AnyView>) -> AnyView {
    let projector = use_preferences().projector;
    view! {
        <header class="learn-head">
            <div><h2>{title}</h2><p>{idea}</p></div>
            <nav aria-label="Lessons">
                {icon_link("All lessons", Icon::BOOK, Some("#/learn".into()))}
                {links}
                <Button label="Copy link" icon=Icon::LINK icon_only=true kind=Kind::Quiet on:click=move |_| copy_link.run(()) />
                <Button
                    label="Projector mode" icon=Icon("M3 4h18v12H3zM12 16v4M8 20h8") icon_only=true kind=Kind::Quiet
                    pressed=projector on:click=move |_| projector.update(|on| *on = !*on)
                />
            </nav>
        </header>
    }
    .into_any()
}
