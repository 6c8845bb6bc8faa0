//! One file for all the holes of a job.

use crate::export::{Export, ExportError, File, about, chosen, export, tables};
use crate::sections::{self, LOG_SHEET};
use crate::text::{distinct, slug};
use crate::{Subject, exchange, html, tabular, zip_files};
use shearline_figures::{Cell, Column, Table};
use shearline_text::text;

/// Reports follow one another, tables gain a column of holes, and a format that holds one hole comes as a zip archive.
pub fn export_job(subjects: &[Subject<'_>], what: &Export) -> Result<File, ExportError> {
    let [first, others @ ..] = subjects else { return Err(ExportError::NoProfile) };
    if others.is_empty() {
        return export(first, what);
    }
    let caveat = subjects.iter().find_map(Subject::caveat);
    let merged = |extra: bool| {
        merge(subjects, |subject| {
            [tables(&sections::write(subject)), Vec::from_iter(extra.then(|| about(subject)))].concat()
        })
    };
    let bytes = match what {
        Export::Report => {
            html::job(subjects, &each(subjects, |one| Ok(html::report_body(one, &sections::write(one))))?).into()
        }
        Export::LogSheet => {
            let sheet = |one: &Subject<'_>| {
                let sheet = sections::write(one).into_iter().find(|section| section.key == LOG_SHEET);
                Ok(html::sheet(one, &sheet.ok_or(ExportError::NoProfile)?))
            };
            html::job(subjects, &each(subjects, sheet)?).into()
        }
        Export::Csv(wanted) => tabular::csv(&chosen(merged(false), wanted.as_deref())?, first.units(), caveat).into(),
        Export::Xlsx => tabular::workbook(&merged(true), first.units(), caveat)?,
        Export::Ags => exchange::join_ags(each(subjects, exchange::ags_groups)?).into(),
        Export::Las | Export::SiteResponse | Export::Seg2 | Export::Figures => {
            let files = each(subjects, |one| export(one, what))?;
            let folders = distinct(subjects.iter().map(|one| slug(&one.hole())));
            let named =
                files.into_iter().zip(folders).map(|(file, folder)| (format!("{folder}/{}", file.name), file.bytes));
            zip_files(&named.collect::<Vec<_>>())?
        }
    };
    let (ending, media_type) = if what.holds_one_hole() { (".zip", "application/zip") } else { what.kind_of_file() };
    Ok(File { name: slug(&first.document.job.name) + ending, media_type: media_type.to_owned(), bytes })
}

fn each<T>(
    subjects: &[Subject<'_>],
    make: impl Fn(&Subject<'_>) -> Result<T, ExportError>,
) -> Result<Vec<T>, ExportError> {
    let one = |subject| make(subject).map_err(|error| ExportError::InHole(Subject::hole(subject), Box::new(error)));
    subjects.iter().map(one).collect()
}

/// Tables of one title become one, with every column that any hole has.
fn merge(subjects: &[Subject<'_>], tables_of: impl Fn(&Subject<'_>) -> Vec<Table>) -> Vec<Table> {
    let mut merged: Vec<Table> = Vec::new();
    for (hole, table) in subjects.iter().flat_map(|one| tables_of(one).into_iter().map(|table| (one.hole(), table))) {
        let at = merged.iter().position(|other| other.title == table.title).unwrap_or(merged.len());
        merged.extend((at == merged.len()).then(|| Table::new(&table.title, [Column::text(text!("job-hole"))])));
        let (all, mut places) = (&mut merged[at], vec![0]);
        for column in table.columns {
            let is_it = |&place: &usize| all.columns[place] == column && !places.contains(&place);
            let place = (1..all.columns.len()).find(is_it).unwrap_or(all.columns.len());
            all.columns.extend((place == all.columns.len()).then_some(column));
            places.push(place);
        }
        let width = all.columns.len();
        all.rows.iter_mut().for_each(|row| row.resize(width, Cell::default()));
        for cells in table.rows {
            let mut row = vec![Cell::default(); width];
            places
                .iter()
                .zip([hole.as_str().into()].into_iter().chain(cells))
                .for_each(|(&place, cell)| row[place] = cell);
            all.rows.push(row);
        }
    }
    merged
}
