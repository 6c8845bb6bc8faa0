//! Which tab may edit a project, by the Web Locks API. The browser frees the lock of a tab that dies.

use futures::future::{Either, select};
use js_sys::{Function, Object, Promise, Reflect};
use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

/// A page that is being reloaded lets go of its lock a moment after its successor starts.
const PATIENCE_MS: u32 = 800;

/// Held until it is dropped.
pub(crate) struct Lock(Option<Function>);

impl Drop for Lock {
    fn drop(&mut self) {
        let _ = self.0.as_ref().map(|release| release.call0(&JsValue::NULL));
    }
}

/// `None` if another tab holds it, unless it is to be `taken` from that tab. `on_lost` runs if another takes it.
///
/// Without the API every tab gets the lock, and revisions alone keep them from overwriting each other.
pub(crate) async fn acquire(id: &str, taken: bool, on_lost: impl FnOnce() + 'static) -> Option<Lock> {
    let ((granted, grant), (held, release)) = (deferred(), deferred());
    let while_granted = Closure::once_into_js(move || {
        let _ = grant.call0(&JsValue::NULL);
        held
    });
    let Ok(ended) = request(&format!("shearline/{id}"), taken, &while_granted) else { return Some(Lock(None)) };
    match select(JsFuture::from(granted), JsFuture::from(ended)).await {
        Either::Left((_, ended)) => {
            leptos::task::spawn_local(async move { ended.await.err().map(|_| on_lost()).unwrap_or_default() });
            Some(Lock(Some(release)))
        }
        Either::Right((refusal, _)) => {
            let is_forbidden = |error: JsValue| {
                error.dyn_into::<web_sys::DomException>().is_ok_and(|error| error.name() == "SecurityError")
            };
            refusal.err().is_some_and(is_forbidden).then_some(Lock(None))
        }
    }
}

fn deferred() -> (Promise, Function) {
    let mut settle = JsValue::UNDEFINED.unchecked_into();
    (Promise::new(&mut |resolve, _| settle = resolve), settle)
}

fn request(name: &str, steal: bool, callback: &JsValue) -> Result<Promise, JsValue> {
    let locks = Reflect::get(&window().navigator(), &"locks".into())?;
    let request: Function = Reflect::get(&locks, &"request".into())?.dyn_into()?;
    let options = Object::new();
    let (key, value) = if steal {
        ("steal", JsValue::TRUE)
    } else {
        ("signal", web_sys::AbortSignal::timeout_with_u32(PATIENCE_MS).into())
    };
    Reflect::set(&options, &key.into(), &value)?;
    request.call3(&locks, &name.into(), &options, callback)?.dyn_into()
}
