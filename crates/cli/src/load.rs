//! From a path and the options that complete it to an analysed project.

use crate::Failure;
use crate::failure::complain;
use crate::files::read_drop;
use shearline_project::{Analysis, Document, Known, Obstacle, Originals, Severity, analyze, intake};
use shearline_seismic::Wave;
use shearline_signal::Metres;
use std::path::Path;

/// What the files may leave unsaid.
#[derive(clap::Args)]
pub(crate) struct Geometry {
    /// Distance from the source to the hole, for rows and records that give none
    #[arg(long, value_name = "METRES", value_parser = offset, allow_negative_numbers = true)]
    offset: Option<Metres>,
    /// Which hole of a table that has several
    #[arg(long, value_name = "ID")]
    hole: Option<String>,
    /// The wave of a lone, unnamed time column [default: s]
    #[arg(long, value_name = "s|p", value_parser = wave)]
    wave: Option<Wave>,
}

fn offset(text: &str) -> Result<Metres, &'static str> {
    text.parse().ok().filter(|metres| (0.0..1e6).contains(metres)).map(Metres).ok_or("expected metres, 0 or more")
}

fn wave(text: &str) -> Result<Wave, &'static str> {
    [Wave::S, Wave::P].into_iter().find(|wave| wave.name().eq_ignore_ascii_case(text)).ok_or("expected s or p")
}

pub(crate) struct Loaded {
    pub(crate) document: Document,
    pub(crate) originals: Originals,
    pub(crate) analysis: Analysis,
}

/// A file that is refused is named on standard error, and the rest are analysed.
pub(crate) fn load(path: &Path, geometry: &Geometry) -> Result<Loaded, Failure> {
    let (mut document, mut originals) = (Document::default(), Originals::default());
    let messages = intake(&mut document, &mut originals, read_drop(path)?);
    if let ([only], true) = (&messages[..], document.is_empty()) {
        return Err(Failure::Input(only.to_string()));
    }
    geometry.complete(&mut document).map_err(|cause| Failure::at(path, cause))?;
    let analysis = analyze(&document, &originals);
    let blocked = !analysis.obstacles.is_empty() && !document.is_tdem_only();
    messages.iter().filter(|message| blocked || message.severity == Severity::Error).for_each(complain);
    if blocked {
        let reasons: Vec<String> = analysis.obstacles.iter().map(|obstacle| explain(obstacle, &document)).collect();
        return Err(Failure::at(path, reasons.join(";\n  ")));
    }
    Ok(Loaded { document, originals, analysis })
}

impl Geometry {
    fn complete(&self, document: &mut Document) -> Result<(), String> {
        if let Some(offset) = self.offset {
            document.set_offset(Some(offset));
            let mut rows = document.times.tables.iter().flat_map(|table| table.rows.iter());
            if rows.any(|row| row.offset.is_some()) || document.included().any(|record| record.offset.is_some()) {
                complain("--offset does not replace the offsets that rows of a table or the log give");
            }
        }
        if let Some(hole) = &self.hole {
            let holes = document.times.holes();
            let found = holes
                .iter()
                .find(|known| *known == hole)
                .or(holes.iter().find(|known| known.eq_ignore_ascii_case(hole)));
            let found = found.ok_or_else(|| format!("there is no hole \"{hole}\"{}", some_holes(document)))?;
            document.times.hole = Some((*found).to_owned());
        }
        if let Some(wave) = self.wave {
            document.times.tables.iter_mut().for_each(|table| table.unnamed_wave = Known::by_user(wave));
        }
        Ok(())
    }
}

fn some_holes(document: &Document) -> String {
    match &document.times.holes()[..] {
        [] => ": no table has a column of holes".to_owned(),
        holes => format!(" (its holes begin with {})", holes[..holes.len().min(5)].join(", ")),
    }
}

fn explain(obstacle: &Obstacle, document: &Document) -> String {
    let remedy = match obstacle {
        Obstacle::Depths | Obstacle::Shots | Obstacle::Incomplete => {
            ": add a log.csv with the columns file, depth_m and shot".into()
        }
        Obstacle::Offset => ": give --offset METRES".into(),
        Obstacle::SourceBelow => ": add source_below_m to survey.toml".into(),
        Obstacle::Channels => ": add a survey.toml with [[receivers]]".into(),
        Obstacle::Hole(_) => format!(": give --hole ID{}", some_holes(document)),
        _ => String::new(),
    };
    format!("{obstacle}{remedy}")
}
