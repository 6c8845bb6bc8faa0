//! The tests of every reader and writer, in one program.
#![allow(clippy::unwrap_used)]

mod borehole_logs;
mod fuzz;
mod ground;
mod miniseed;
mod naming;
mod reference;
mod sac;
mod samples;
mod seg2;
mod segy;
mod tables;
mod text_traces;
mod wav;
