//! IndexedDB's callbacks as futures.

use js_sys::{Function, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{IdbRequest, IdbTransaction};

/// The result of a request. Call it at once: the request is listened to from then on.
pub(crate) fn result(request: IdbRequest) -> impl Future<Output = Result<JsValue, JsValue>> {
    let ended = ended(|done| {
        request.set_onsuccess(Some(done));
        request.set_onerror(Some(done));
    });
    async move {
        ended.await?;
        request.error()?.map_or_else(|| request.result(), |error| Err(error.into()))
    }
}

/// Whether all of a transaction was written. If it was not, none of it was.
pub(crate) fn committed(transaction: IdbTransaction) -> impl Future<Output = Result<(), JsValue>> {
    let ended = ended(|done| {
        transaction.set_oncomplete(Some(done));
        transaction.set_onabort(Some(done));
    });
    async move {
        let completed = ended.await?.unchecked_into::<web_sys::Event>().type_() == "complete";
        if completed { Ok(()) } else { Err(transaction.error().map_or("the write was abandoned".into(), Into::into)) }
    }
}

fn ended(listen: impl Fn(&Function)) -> JsFuture {
    Promise::new(&mut |resolve, _| listen(&resolve)).into()
}
