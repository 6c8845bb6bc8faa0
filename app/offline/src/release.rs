//! The page's side of `www/sw.js`.

use leptos::prelude::*;
use leptos::task::spawn_local;
use shearline_kit::{js_message, offers};
use std::time::Duration;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{MessageEvent, ServiceWorkerRegistration};

const UPDATE_CHECK: Duration = Duration::from_secs(3600);

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Standing {
    SingleFile,
    /// With the reason.
    Unavailable(String),
    Downloading,
    Ready,
    UpdateWaiting,
}

#[derive(Clone, Copy)]
pub(crate) struct Release {
    pub(crate) standing: RwSignal<Standing>,
    registration: StoredValue<Option<ServiceWorkerRegistration>, LocalStorage>,
}

/// `scripts/lib/package.js` writes it into the page.
pub(crate) fn version() -> Option<String> {
    document().query_selector("meta[name=shearline-version]").ok()??.get_attribute("content")
}

impl Release {
    pub(crate) fn register() -> Self {
        let release =
            Self { standing: RwSignal::new(Standing::Downloading), registration: StoredValue::new_local(None) };
        let unavailable = move |reason: &str| release.standing.set(Standing::Unavailable(reason.to_owned()));
        match version() {
            _ if offers(&window(), "shearlineWorkerUrl") => release.standing.set(Standing::SingleFile),
            None => unavailable("this is a development build"),
            Some(_) if !offers(&window().navigator(), "serviceWorker") => {
                unavailable("the browser keeps a site only from an https address, and not in a private window");
            }
            Some(version) => spawn_local(async move {
                if let Err(error) = release.follow(version).await {
                    unavailable(&js_message(&error));
                }
            }),
        }
        release
    }

    async fn follow(self, version: String) -> Result<(), JsValue> {
        let container = window().navigator().service_worker();
        let hear = move |message: MessageEvent| match message.data().as_string() {
            Some(word) if word == "reload" => window().location().reload().unwrap_or_default(),
            newest => self.standing.set(if newest.as_ref() == Some(&version) {
                Standing::Ready
            } else {
                Standing::UpdateWaiting
            }),
        };
        container.set_onmessage(Some(Closure::<dyn Fn(MessageEvent)>::new(hear).into_js_value().unchecked_ref()));
        JsFuture::from(container.register("sw.js")).await?;
        self.registration.set_value(Some(JsFuture::from(container.ready()?).await?.unchecked_into()));
        self.tell("version");
        set_interval(move || self.look_for_update(), UPDATE_CHECK);
        self.look_for_update();
        Ok(())
    }

    /// It fails, harmlessly, where there is no signal.
    fn look_for_update(self) {
        drop(self.registration.get_value().and_then(|registration| registration.update().ok()).map(JsFuture::from));
    }

    fn tell(self, word: &str) {
        if let Some(worker) =
            self.registration.get_value().and_then(|registration| registration.waiting().or(registration.active()))
        {
            let _ = worker.post_message(&word.into());
        }
    }

    /// Reloads the page as the newest release.
    pub(crate) fn accept_update(self) {
        self.tell("accept");
    }
}
