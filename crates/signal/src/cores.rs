//! Sharing work among the processor's cores.

/// `work` done on each item, with the results in the order of the items.
#[cfg(not(target_family = "wasm"))]
pub fn on_all_cores<T: Send, U: Send>(
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> U + Send + Sync,
) -> Vec<U> {
    use rayon::prelude::*;
    Vec::from_iter(items).into_par_iter().map(work).collect()
}

/// A page has one core for this: threads would need headers that not every web server can send.
#[cfg(target_family = "wasm")]
pub fn on_all_cores<T, U>(items: impl IntoIterator<Item = T>, work: impl Fn(T) -> U) -> Vec<U> {
    items.into_iter().map(work).collect()
}
