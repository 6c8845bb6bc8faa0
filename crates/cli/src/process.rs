//! `shearline process`.

use crate::failure::complain;
use crate::load::{Geometry, Loaded, load};
use crate::{Failure, summary};
use shearline_project::result_json;
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A survey folder or zip archive, a project file, or a table of depths and times
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Print JSON: one object, or one a line for several surveys
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    geometry: Geometry,
}

pub(crate) fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    if let [path] = &arguments.paths[..] {
        return print(&load(path, &arguments.geometry)?, arguments, None, out);
    }
    let (count, mut failed) = (arguments.paths.len(), 0);
    for (path, number) in arguments.paths.iter().zip(1..) {
        complain(format!("[{number}/{count}] {}", path.display()));
        match load(path, &arguments.geometry) {
            Ok(loaded) => print(&loaded, arguments, Some(path), out)?,
            Err(failure) => {
                complain(failure);
                failed += 1;
            }
        }
    }
    if failed == 0 { Ok(()) } else { Err(Failure::Input(format!("{failed} of {count} surveys failed"))) }
}

/// `among_many` is the path of one of several surveys.
fn print(
    loaded: &Loaded,
    arguments: &Arguments,
    among_many: Option<&Path>,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    if loaded.document.is_tdem_only() {
        return Err(Failure::Input("there are only TDEM soundings here: use `shearline tdem invert`".into()));
    }
    let mut result = result_json(&loaded.document, &loaded.analysis);
    match (arguments.json, among_many) {
        (true, None) => writeln!(out, "{result:#}")?,
        (true, Some(path)) => {
            result["path"] = path.to_string_lossy().into();
            writeln!(out, "{result}")?;
        }
        (false, _) => writeln!(out, "{}", summary::text(&result))?,
    }
    Ok(out.flush()?)
}
