//! Where the user is: `#/page/rest?query`. A hash works from any folder of any server, and from a file.

use leptos::prelude::*;
use wasm_bindgen::JsValue;

#[derive(Clone, Copy)]
pub struct Route {
    /// Without the leading `#/`.
    address: RwSignal<String>,
    page: Memo<String>,
    rest: Memo<String>,
}

impl Route {
    pub(super) fn new() -> Self {
        let current = || window().location().hash().unwrap_or_default().trim_start_matches(['#', '/']).to_owned();
        let address = RwSignal::new(current());
        window_event_listener(leptos::ev::hashchange, move |_| address.set(current()));
        let part = move |index: usize| {
            Memo::new(move |_| {
                let address = address.read();
                address.split('?').next().and_then(|path| path.splitn(2, '/').nth(index)).unwrap_or("").to_owned()
            })
        };
        Self { address, page: part(0), rest: part(1) }
    }

    /// Empty on the first screen.
    pub fn page(self) -> String {
        self.page.get()
    }

    /// What follows the page, as "hodogram" in `#/learn/hodogram`.
    pub fn rest(self) -> String {
        self.rest.get()
    }

    /// What follows the `?`, not decoded.
    pub fn query(self) -> String {
        self.address.read().split_once('?').map_or("", |(_, query)| query).to_owned()
    }

    /// Goes to an address such as "profile". A link to `#/profile` does the same.
    pub fn go(self, address: &str) {
        let _ = window().location().set_hash(&format!("/{address}"));
        self.address.set(address.to_owned());
    }

    /// Changes the address without adding to the browser's history.
    pub fn replace(self, address: &str) {
        let url = format!("#/{address}");
        let _ = window().history().and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&url)));
        self.address.set(address.to_owned());
    }
}
