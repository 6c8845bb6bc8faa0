//! Hands files to the user.

use gloo_file::{Blob, ObjectUrl};
use leptos::prelude::*;
use std::time::Duration;
use wasm_bindgen::JsCast;
use web_sys::HtmlAnchorElement;

/// Saves bytes under a name, less any characters that file systems refuse.
pub fn download(name: &str, media_type: &str, bytes: &[u8]) {
    download_blob(name, Blob::new_with_options(bytes, Some(media_type)));
}

pub(crate) fn download_blob(name: &str, blob: Blob) {
    let url = ObjectUrl::from(blob);
    let Ok(link) = document().create_element("a").map(JsCast::unchecked_into::<HtmlAnchorElement>) else { return };
    link.set_href(&url);
    link.set_download(&name.replace(|c: char| c.is_control() || r#"/\:*?"<>|"#.contains(c), "_"));
    link.click();
    // The browser reads the address some time after the click.
    set_timeout(move || drop(url), Duration::from_secs(60));
}
