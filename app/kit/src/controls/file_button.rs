//! A button that opens the file picker.

use super::{Icon, Kind};
use crate::browser::files::{Chosen, from_list};
use leptos::prelude::*;
use web_sys::HtmlInputElement;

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
    let change = move |event| {
        let input: HtmlInputElement = event_target(&event);
        let files = from_list(input.files());
        // So that choosing the same file again is a change.
        input.set_value("");
        if !files.is_empty() {
            on_files.run(files);
        }
    };
    let input = leptos::html::input().attr("webkitdirectory", folder).attr("data-testid", testid);
    let input = input.r#type("file").multiple(multiple).accept(accept).on(leptos::ev::change, change);
    view! { <label class=kind.class()>{icon.view()}{label}{input}</label> }
}
