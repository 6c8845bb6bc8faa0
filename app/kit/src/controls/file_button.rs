//! A button that opens the file picker.

use super::{Icon, Kind};
use crate::browser::files::{Chosen, picked_files};
use leptos::prelude::*;

/// Reports the files chosen, unread: pass them to `Project::add_files`, or `read` them.
#[component]
pub fn FileButton(
    #[prop(into)] label: String,
    #[prop(default = Icon::UPLOAD)] icon: Icon,
    #[prop(optional)] kind: Kind,
    #[prop(optional)] multiple: bool,
    /// Picks a folder, and gives all that is in it.
    #[prop(optional)]
    folder: bool,
    #[prop(optional)] accept: Option<&'static str>,
    /// For the input itself.
    #[prop(optional)]
    testid: Option<&'static str>,
    on_files: Callback<Vec<Chosen>>,
) -> impl IntoView {
    let change = move |event| picked_files(&event).into_iter().for_each(|files| on_files.run(files));
    let input = leptos::html::input().attr("webkitdirectory", folder).attr("data-testid", testid);
    let input = input.r#type("file").multiple(multiple).accept(accept).on(leptos::ev::change, change);
    view! { <label class=kind.class()>{icon.view()}{label}{input}</label> }
}
