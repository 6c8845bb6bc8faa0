//! `shearline`: the page's analysis, in batch. Each subcommand has a file.

mod export;
mod failure;
mod files;
mod inspect;
mod load;
mod process;
mod summary;
mod tdem;

use clap::Parser;
use failure::{Failure, complain};
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

/// Borehole seismic analysis: from seismograph files to a velocity profile.
#[derive(Parser)]
#[command(name = "shearline", version)]
enum Command {
    /// Show the headers and traces of one record
    Inspect(inspect::Arguments),
    /// Find the velocities of surveys, project files or tables of travel times
    Process(process::Arguments),
    /// Write a report, or data for another program
    Export(export::Arguments),
    /// Model and invert time-domain electromagnetic soundings
    #[command(subcommand)]
    Tdem(tdem::Command),
}

fn run(command: Command) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    match command {
        Command::Inspect(arguments) => inspect::run(&arguments, &mut out)?,
        Command::Export(arguments) => export::run(&arguments)?,
        Command::Process(arguments) => process::run(&arguments, &mut out)?,
        Command::Tdem(command) => tdem::run(&command, &mut out)?,
    }
    Ok(out.flush()?)
}

fn main() -> ExitCode {
    let command = match Command::try_parse() {
        Ok(command) => command,
        Err(usage) => return ExitCode::from(u8::from(usage.print().is_err() || usage.use_stderr())),
    };
    match run(command) {
        Ok(()) => ExitCode::SUCCESS,
        // The reader of a pipe, such as `head`, has had enough.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            complain(failure);
            ExitCode::FAILURE
        }
    }
}
