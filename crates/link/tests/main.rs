//! The protocols against their own senders, against lrzsz, and against noise.

mod files;
mod fuzz;
mod gcf;
mod lrzsz;
mod streams;
mod support;
