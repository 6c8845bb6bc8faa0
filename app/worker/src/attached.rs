//! The blobs that come beside a request, as `www/worker.js` has read them.

use js_sys::Uint8Array;
use shearline_project::{Checksum, Incoming, Originals};
use shearline_protocol::Contents;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    pub type Attached;

    #[wasm_bindgen(method, getter)]
    fn bytes(this: &Attached) -> Option<Uint8Array>;

    /// Why there are no bytes.
    #[wasm_bindgen(method, getter)]
    fn failure(this: &Attached) -> String;

    /// Of a user's file, where the browser offers SubtleCrypto.
    #[wasm_bindgen(method, getter)]
    fn checksum(this: &Attached) -> Option<String>;
}

impl Attached {
    pub(crate) fn incoming(&self, path: String) -> Incoming {
        let Some(bytes) = self.bytes() else { return Incoming::unreadable(path, &self.failure()) };
        Incoming { checksum: self.checksum().map(Checksum), ..Incoming::new(path, bytes.to_vec()) }
    }
}

/// Adds the files of the attached bundles that `originals` lacks.
pub(crate) fn unbundle(
    attached: &mut Vec<Attached>,
    all: Vec<Contents>,
    originals: &mut Originals,
) -> Result<(), String> {
    for (bundle, Contents(files)) in attached.drain(..).zip(all) {
        let lost = || format!("The browser cannot read the project's files ({}). Reload the page.", bundle.failure());
        let whole = bundle.bytes().ok_or_else(lost)?;
        for (checksum, place) in files {
            if originals.get(&checksum).is_none() {
                originals.insert(checksum, whole.subarray(place.start, place.end).to_vec());
            }
        }
    }
    Ok(())
}
