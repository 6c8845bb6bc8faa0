//! The report and the exports.

use crate::context::Context;
use shearline_project::Document;
use shearline_protocol::{DrawPictures, MakeExport, MakeOutline};
use shearline_report::{Date, File, Outline, Pictures, Subject};

fn with_subject<T>(context: &mut Context, document: &Document, today: Date, make: impl FnOnce(&Subject<'_>) -> T) -> T {
    let analysis = context.analysis(document);
    let soundings = &context.soundings(document);
    make(&Subject { document, soundings, analysis: &analysis, originals: &context.originals, today })
}

pub(crate) fn outline(context: &mut Context, MakeOutline(document, today): MakeOutline) -> Result<Outline, String> {
    Ok(with_subject(context, &document, today, shearline_report::outline))
}

pub(crate) fn export(context: &mut Context, MakeExport(document, today, what): MakeExport) -> Result<File, String> {
    with_subject(context, &document, today, |subject| shearline_report::export(subject, &what))
        .map_err(|error| error.to_string())
}

pub(crate) fn pictures(context: &mut Context, DrawPictures(document, today): DrawPictures) -> Result<Pictures, String> {
    Ok(with_subject(context, &document, today, Pictures::of))
}

pub(crate) fn pack(_: &mut Context, pictures: Pictures) -> Result<File, String> {
    pictures.archive().map_err(|error| error.to_string())
}
