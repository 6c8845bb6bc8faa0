//! Every file that can be asked for.

use crate::block::Block;
use crate::sections::{self, LOG_SHEET, Written};
use crate::subject::PROGRAM;
use crate::text::{distinct, slug};
use crate::{Subject, exchange, html, tabular, zip_files};
use serde::{Deserialize, Serialize};
use shearline_figures::{Column, Style, Table, Theme};
use shearline_project::severity_name;
use shearline_signal::Order;
use shearline_text::text;

/// The sections whose tables are not results.
const INPUTS: [&str; 3] = ["geometry", "edits", "files"];

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Export {
    /// One HTML file, less the sections that are switched off.
    Report,
    LogSheet,
    /// The table with this title, or else the main one.
    Csv(Option<String>),
    Xlsx,
    Ags,
    Las,
    SiteResponse,
    Seg2,
    /// A zip archive of SVG files.
    Figures,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct File {
    pub name: String,
    pub media_type: String,
    pub bytes: Vec<u8>,
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum ExportError {
    #[error("This file needs a velocity profile, and the project has none.")]
    NoProfile,
    #[error("The project has no processed downhole traces.")]
    NoTraces,
    #[error("A site-response table needs a sound Vs for every layer from the surface down; there is none from {0}.")]
    NoVs(String),
    #[error("A site-response table needs the density of every layer; enter one from {0}.")]
    NoDensity(String),
    #[error("A site-response table needs layers from the surface down, and the project has none.")]
    NoLayers,
    #[error("There is no table \"{wanted}\". The tables are: {known}.")]
    NoSuchTable { wanted: String, known: String },
    #[error("Hole {0}: {1}")]
    InHole(String, Box<Self>),
    #[error("The file cannot be written: {0}.")]
    Unwritable(String),
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct SectionEntry {
    /// What `JobDetails::omitted_sections` calls it.
    pub key: String,
    pub title: String,
}

/// The report, and what there is to choose from in this project.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Outline {
    pub html: String,
    pub sections: Vec<SectionEntry>,
    /// The main one first.
    pub tables: Vec<String>,
}

pub fn outline(subject: &Subject<'_>) -> Outline {
    let all = sections::write(subject);
    Outline {
        html: html::report(subject, &all),
        sections: all
            .iter()
            .map(|section| SectionEntry { key: section.key.into(), title: section.title.into() })
            .collect(),
        tables: tables(&all).into_iter().map(|table| table.title).collect(),
    }
}

impl Export {
    /// Whether a job of several holes needs a file for each.
    pub fn holds_one_hole(&self) -> bool {
        match self {
            Self::Report | Self::LogSheet | Self::Csv(_) | Self::Xlsx | Self::Ags => false,
            Self::Las | Self::SiteResponse | Self::Seg2 | Self::Figures => true,
        }
    }

    /// The ending of its name, and its media type.
    pub(crate) fn kind_of_file(&self) -> (&'static str, &'static str) {
        match self {
            Self::Report => ("-report.html", "text/html"),
            Self::LogSheet => ("-log.html", "text/html"),
            Self::Csv(_) => (".csv", "text/csv"),
            Self::Xlsx => (".xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
            Self::Ags => (".ags", "text/plain"),
            Self::Las => (".las", "text/plain"),
            Self::SiteResponse => ("-site-response.csv", "text/csv"),
            Self::Seg2 => ("-processed.sg2", "application/octet-stream"),
            Self::Figures => ("-figures.zip", "application/zip"),
        }
    }
}

pub fn export(subject: &Subject<'_>, what: &Export) -> Result<File, ExportError> {
    let (all, mut name) = (|| sections::write(subject), stem(subject));
    let bytes: Vec<u8> = match what {
        Export::Report => html::report(subject, &all()).into(),
        Export::LogSheet => {
            let sheet = all().into_iter().find(|section| section.key == LOG_SHEET).ok_or(ExportError::NoProfile)?;
            html::log_sheet(subject, &sheet).into()
        }
        Export::Csv(wanted) => {
            let table = chosen(tables(&all()), wanted.as_deref())?;
            name += &format!("-{}", slug(&table.title));
            tabular::csv(&table, subject.units(), subject.caveat()).into()
        }
        Export::Xlsx => {
            tabular::workbook(&[tables(&all()), vec![about(subject)]].concat(), subject.units(), subject.caveat())?
        }
        Export::Ags => exchange::join_ags(vec![exchange::ags_groups(subject)?]).into(),
        Export::Las => exchange::las(subject)?.into(),
        Export::SiteResponse => exchange::site_response(subject)?.into(),
        Export::Seg2 => exchange::seg2(subject)?,
        Export::Figures => return Pictures::of(subject).archive(),
    };
    let (ending, media_type) = what.kind_of_file();
    Ok(File { name: name + ending, media_type: media_type.to_owned(), bytes })
}

/// What the names of a project's files begin with.
fn stem(subject: &Subject<'_>) -> String {
    Some(slug(&subject.hole())).filter(|stem| !stem.is_empty()).unwrap_or("survey".to_owned())
}

/// Every figure of every section, as named SVG files. The page adds a PNG of each.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Pictures {
    stem: String,
    pub files: Vec<(String, Vec<u8>)>,
}

impl Pictures {
    pub fn of(subject: &Subject<'_>) -> Self {
        let all = sections::write(subject);
        let blocks = all.iter().flat_map(|section| &section.blocks);
        let rows = blocks.filter_map(|block| if let Block::Figures(row) = block { Some(row) } else { None });
        let style = Style::new(Theme::Print, subject.units());
        let files = rows.flatten().zip(1..).map(|((figure, size), number)| {
            (
                format!("{number:02}-{}.svg", slug(&figure.title)),
                html::captioned(figure, *size, &style, subject.caveat()).into(),
            )
        });
        Self { stem: stem(subject), files: files.collect() }
    }

    pub fn archive(&self) -> Result<File, ExportError> {
        Ok(File {
            name: format!("{}-figures.zip", self.stem),
            media_type: "application/zip".into(),
            bytes: zip_files(&self.files)?,
        })
    }
}

/// With distinct titles: the intervals, then the other results, and then what they were made from.
pub(crate) fn tables(all: &[Written]) -> Vec<Table> {
    let (inputs, results): (Vec<_>, Vec<_>) = all.iter().partition(|section| INPUTS.contains(&section.key));
    let blocks = results.into_iter().chain(inputs).flat_map(|section| &section.blocks);
    let found = blocks.filter_map(|block| {
        if let Block::Table(table) | Block::Data(table) = block { Some(table.clone()) } else { None }
    });
    let mut tables: Vec<Table> = found.collect();
    tables.order_by_key(|table| table.title != sections::MAIN_TABLE);
    let titles = distinct(tables.iter().map(|table| table.title.clone()));
    tables.into_iter().zip(titles).map(|(table, title)| Table { title, ..table }).collect()
}

pub(crate) fn chosen(tables: Vec<Table>, wanted: Option<&str>) -> Result<Table, ExportError> {
    let known = tables.iter().map(|table| slug(&table.title)).collect::<Vec<_>>().join(", ");
    // Titles that differ only in punctuation have one slug.
    let is_exact = tables.iter().any(|table| Some(table.title.as_str()) == wanted);
    let is_it = |title: &str, wanted: &str| if is_exact { title == wanted } else { slug(title) == slug(wanted) };
    let found = tables.into_iter().find(|table| wanted.is_none_or(|wanted| is_it(&table.title, wanted)));
    found.ok_or_else(|| {
        wanted.map_or(ExportError::NoProfile, |wanted| ExportError::NoSuchTable { wanted: wanted.into(), known })
    })
}

pub(crate) fn about(subject: &Subject<'_>) -> Table {
    let made = ("Made by".to_owned(), format!("{PROGRAM} on {}", subject.today));
    let verdict = subject.analysis.verdict_sentence().map(|verdict| (text!("verdict"), verdict));
    let findings = subject.analysis.findings.iter();
    let findings = findings.map(|finding| (severity_name(finding.severity), subject.document.explain(finding).text));
    let assumptions =
        subject.document.assumptions().into_iter().map(|assumption| ("Assumed".to_owned(), assumption.text));
    let rows = subject.particulars().into_iter().chain([made]).chain(verdict).chain(findings).chain(assumptions);
    Table::new("About", [Column::text("Item"), Column::text("Value")])
        .with_rows(rows.map(|(label, value)| vec![label.into(), value.into()]))
}
