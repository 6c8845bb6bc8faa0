//! Bytes to seismic records and tables, and back. Nothing here does geophysics.

pub mod headings;

mod ags;
mod archive;
mod binary;
mod borehole_logs;
mod clock;
mod component;
mod depth_log;
mod error;
mod ground;
mod keywords;
mod limits;
mod miniseed;
mod record;
mod sac;
mod samples;
mod seg2;
mod segy;
mod table;
mod tdem;
mod text;
mod text_traces;
mod unread;
mod warning;
mod wav;

pub use archive::{Packing, write_archive};
pub use borehole_logs::{BoreholeLogs, HoleLog, read_borehole_logs};
pub use component::component_named;
pub use depth_log::{DepthLog, read_depth_logs};
pub use error::{Cause, Error};
pub use ground::{LithologyRow, SptRow, read_lithology, read_spt};
pub use keywords::Keywords;
pub use limits::Limit;
pub use record::{Channel, Format, Location, Record, read_record};
pub use seg2::{Seg2Length, seg2_length, write_seg2};
pub use table::{Column, ColumnUnit, Datum, Faults, Heading, Names, Numbers, Quantity, Table, parse_number};
pub use tdem::read_tdem;
pub use text::{Text, decode_text, folded};
pub use unread::UnreadFormat;
pub use warning::{HeaderConflict, TimeUnit, Warning};
