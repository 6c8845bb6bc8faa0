//! Working with no server: the service worker, updates, and how safe the browser's storage is.

#![allow(unreachable_pub, reason = "Leptos makes the props of every component public")]

mod persistence;
mod release;
mod status;

pub use status::status;
