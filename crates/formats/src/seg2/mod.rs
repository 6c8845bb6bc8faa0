//! SEG-2 (Pullan 1990), with the departures from it that instruments are known to make.

mod layout;
mod read;
mod strings;
mod write;

pub use layout::{Seg2Length, seg2_length};
pub(crate) use read::read;
pub use write::write_seg2;

const FILE_ID: u16 = 0x3A55;
const TRACE_ID: u16 = 0x4422;
/// The fixed part of the file block and of each trace descriptor.
const FIXED_BYTES: usize = 32;
