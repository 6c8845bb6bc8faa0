//! The vocabulary in which figures are described.

mod axis;
mod figure;
mod mark;
mod table;
mod theme;

pub(crate) use axis::Ticks;
pub use axis::{Axis, Span};
pub use figure::Figure;
pub(crate) use figure::Frame;
pub use mark::{Anchor, Mark, Point, Symbol, Tile};
pub(crate) use mark::{Shape, Wiggle};
pub use shearline_signal::display::{Unit, Units, format_number};
pub use table::{Cell, Column, Table, Value};
pub use theme::{Color, Style, Theme};
