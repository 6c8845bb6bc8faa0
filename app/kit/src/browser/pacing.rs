//! Keeping work in step with the clock and the screen.

use leptos::prelude::*;
use std::time::Duration;

pub async fn sleep(duration: Duration) {
    let (wake, woken) = futures::channel::oneshot::channel();
    set_timeout(move || _ = wake.send(()), duration);
    let _ = woken.await;
}

/// Passes on only the latest of the values that come within one frame. Some pointers report far more often.
#[derive(Clone, Copy)]
pub(crate) struct PerFrame<T: 'static> {
    waiting: StoredValue<Option<T>>,
    receiver: Callback<T>,
}

impl<T: Copy + Send + Sync> PerFrame<T> {
    pub(crate) fn new(receiver: Callback<T>) -> Self {
        Self { waiting: StoredValue::new(None), receiver }
    }

    pub(crate) fn offer(self, value: T) {
        if self.waiting.write_value().replace(value).is_none() {
            request_animation_frame(move || self.flush());
        }
    }

    /// Passes on a waiting value now, unless the view is gone.
    pub(crate) fn flush(self) {
        if let Some(value) = self.waiting.try_update_value(Option::take).flatten() {
            self.receiver.run(value);
        }
    }
}
