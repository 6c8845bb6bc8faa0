//! Endless samples: cut into records on the way in, and made from records on the way out.

mod cutter;
mod playback;

pub(crate) use cutter::Cutter;
pub(crate) use playback::Playback;
