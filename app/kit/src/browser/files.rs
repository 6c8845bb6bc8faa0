//! Files from the picker or from a drop, folders included.

use super::js_message;
use gloo_file::futures::read_as_bytes;
use js_sys::{Array, Promise};
use shearline_formats::Limit;
use shearline_project::Incoming;
use shearline_signal::Order;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, DataTransfer, Event, File, FileList, FileSystemDirectoryEntry, FileSystemEntry, FileSystemFileEntry,
    HtmlInputElement,
};

const MAX_FILES: usize = Limit::Files.most() as usize;

/// A file that the user chose, not yet read.
#[derive(Clone)]
pub struct Chosen {
    /// With the folders that it came in.
    pub path: String,
    file: Result<File, String>,
}

impl Chosen {
    pub(crate) fn size(&self) -> u64 {
        self.file.as_ref().map_or(0, |file| file.size() as u64)
    }

    /// Its bytes, or a message that names it. For single files that the page itself looks into.
    pub async fn read(&self) -> Result<Vec<u8>, String> {
        let incoming = match self.handle() {
            Ok(file) => match read_as_bytes(&file.into()).await {
                Ok(bytes) => return Ok(bytes),
                Err(error) => Incoming::unreadable(&self.path, &error.to_string()),
            },
            Err(refused) => refused,
        };
        incoming.bytes.map_err(|reason| format!("{}: {reason}", self.path))
    }

    /// A file past the size limit is refused unread.
    pub(crate) fn handle(&self) -> Result<Blob, Incoming> {
        let file = self.file.clone().map_err(|cause| Incoming::unreadable(&self.path, &cause))?;
        Incoming::too_large(&self.path, self.size()).map_or(Ok(file.into()), Err)
    }
}

/// The files that a `change` of a file input brought, if any.
pub fn picked_files(event: &Event) -> Option<Vec<Chosen>> {
    let input: HtmlInputElement = leptos::prelude::event_target(event);
    let files = from_list(input.files());
    // So that choosing the same file again is a change.
    input.set_value("");
    (!files.is_empty()).then_some(files)
}

fn from_list(list: Option<FileList>) -> Vec<Chosen> {
    let files = list.iter().flat_map(|list| (0..list.length()).filter_map(|index| list.get(index)));
    let chosen = |file: File| {
        let in_folder =
            js_sys::Reflect::get(&file, &"webkitRelativePath".into()).ok().and_then(|path| path.as_string());
        Chosen { path: in_folder.filter(|path| !path.is_empty()).unwrap_or_else(|| file.name()), file: Ok(file) }
    };
    files.map(chosen).collect()
}

/// All the files of a drop. Call it during the event: the browser withdraws them afterwards.
pub fn dropped_files(transfer: &DataTransfer) -> impl Future<Output = Vec<Chosen>> + use<> {
    let items = transfer.items();
    let entries =
        (0..items.length()).filter_map(|index| items.get(index)?.webkit_get_as_entry().ok()?).collect::<Vec<_>>();
    let plain = from_list(transfer.files());
    async move { if entries.is_empty() { plain } else { walk(entries).await } }
}

/// Stops just past the limit on files, so that dropping a whole disk is refused soon.
async fn walk(mut pending: Vec<FileSystemEntry>) -> Vec<Chosen> {
    let mut found = Vec::new();
    while let Some(entry) = pending.pop().filter(|_| found.len() <= MAX_FILES) {
        let path = entry.full_path().trim_start_matches('/').to_owned();
        if !entry.is_directory() {
            found.push((path, file_of(entry.unchecked_ref())));
            continue;
        }
        match children(entry.unchecked_ref()).await {
            Ok(children) => pending.extend(children),
            Err(error) => found.push((path, Promise::reject(&error))),
        }
    }
    let mut files = Vec::new();
    for (path, file) in found {
        let file = JsFuture::from(file).await.map(JsCast::unchecked_into).map_err(|error| js_message(&error));
        files.push(Chosen { path, file });
    }
    files.order_by(|a, b| a.path.cmp(&b.path));
    files
}

fn file_of(entry: &FileSystemFileEntry) -> Promise {
    Promise::new(&mut |resolve, reject| entry.file_with_callback_and_callback(&resolve, &reject))
}

/// The browser lists a folder in batches, and ends with an empty one.
async fn children(folder: &FileSystemDirectoryEntry) -> Result<Vec<FileSystemEntry>, JsValue> {
    let (reader, mut children) = (folder.create_reader(), Vec::new());
    loop {
        let batch = Promise::new(&mut |resolve, reject| {
            if let Err(error) = reader.read_entries_with_callback_and_callback(&resolve, &reject) {
                let _ = reject.call1(&JsValue::NULL, &error);
            }
        });
        let batch: Array = JsFuture::from(batch).await?.unchecked_into();
        if batch.length() == 0 || children.len() > MAX_FILES {
            return Ok(children);
        }
        children.extend(batch.iter().map(JsCast::unchecked_into));
    }
}
