#![allow(clippy::unwrap_used, reason = "a test stops at the first surprise")]

mod field_data;
mod inspect;
mod limits;
mod process;
mod reference;
mod support;
