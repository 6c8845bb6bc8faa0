//! Keeps the screen awake.

use leptos::prelude::*;
use leptos::task::spawn_local;
use shearline_kit::offers;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{WakeLockSentinel, WakeLockType};

/// Holds the lock for as long as the current view lives. Returns whether the browser grants it.
pub(crate) fn keep_awake() -> Signal<bool> {
    let (lock, granted) = (StoredValue::new_local(None::<WakeLockSentinel>), RwSignal::new(true));
    let request = move || {
        spawn_local(async move {
            let sentinel = acquire().await;
            granted.try_set(sentinel.is_some() || document().hidden());
            // Either the lock before, or this one if the view has gone meanwhile.
            release(lock.try_update_value(|lock| std::mem::replace(lock, sentinel.clone())).unwrap_or(sentinel));
        });
    };
    request();
    // The browser takes the lock away whenever the page is hidden.
    let listener = window_event_listener_untyped("visibilitychange", move |_| request());
    on_cleanup(move || {
        listener.remove();
        release(lock.try_get_value().flatten());
    });
    granted.into()
}

async fn acquire() -> Option<WakeLockSentinel> {
    let navigator = Some(window().navigator()).filter(|navigator| offers(navigator, "wakeLock"))?;
    JsFuture::from(navigator.wake_lock().request(WakeLockType::Screen)).await.ok().map(JsCast::unchecked_into)
}

fn release(lock: Option<WakeLockSentinel>) {
    if let Some(lock) = lock {
        let _ = lock.release();
    }
}
