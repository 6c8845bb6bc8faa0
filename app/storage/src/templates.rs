//! Templates in the database.

use crate::database::{StorageError, Store, Transaction};
use shearline_project::{StoredError, Template};
use wasm_bindgen::JsValue;

/// By name. One that cannot be read keeps its place, with the reason.
pub async fn stored_templates() -> Result<Vec<(String, Result<Template, StoredError>)>, StorageError> {
    let entries = Transaction::read().await?.entries(Store::Templates, &JsValue::UNDEFINED).await?;
    Ok(entries
        .into_iter()
        .map(|(name, json)| (name, Template::from_json(&json.as_string().unwrap_or_default())))
        .collect())
}

pub async fn save_template(name: &str, template: &Template) -> Result<(), StorageError> {
    Transaction::write(async |transaction| transaction.put(Store::Templates, name, template.to_json().into())).await
}

pub async fn delete_template(name: &str) -> Result<(), StorageError> {
    Transaction::write(async |transaction| transaction.delete(Store::Templates, name.into())).await
}
