//! Everything that the user gave or decided. Results are a pure function of it.

use crate::intake::LogRow;
use crate::{FieldPlan, Message, Original, Place, RecordEntry, Setup, Shared, Site, SurveyMethod, Times, TitleBlock};
use serde::{Deserialize, Serialize};
use shearline_formats::DepthLog;
use shearline_seismic::downhole::{Conditioning, PerStation, Picking, UserPicks};
use shearline_seismic::velocity::ProfileSettings;
use shearline_seismic::{Shot, Source, splitting, suspension};
use shearline_signal::Metres;
use shearline_signal::display::{Unit, Units, format_number};

/// A project, less the bytes of its files, which are in [`crate::Originals`].
///
/// It is stored as JSON, so a field is never renamed, and a new one needs a default.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Document {
    pub name: String,
    /// Whether the records were simulated, which the report and the exports must then say.
    pub simulated: bool,
    /// For display only.
    pub units: Units,
    /// In the order of their names, with numbers compared by value.
    pub records: Shared<Vec<RecordEntry>>,
    /// The files that are not records: set-up files, tables and the like.
    pub attachments: Vec<Original>,
    pub log: Shared<Vec<LogRow>>,
    /// What went wrong in reading files.
    pub messages: Shared<Vec<Message>>,
    pub setup: Setup,
    pub times: Times,
    pub conditioning: Conditioning,
    pub picking: Picking,
    pub picks: PerStation<UserPicks>,
    /// With the user's layers.
    pub profile: ProfileSettings,
    pub splitting: splitting::Settings,
    pub suspension: suspension::Settings,
    /// Imported curves, such as resistivity, to show beside the results.
    pub curves: Shared<Vec<DepthLog>>,
    pub tdem: Shared<shearline_tdem::Survey>,
    pub site: Site,
    pub title: TitleBlock,
    /// Where the survey is, or was, recorded in the Field step.
    pub field: Option<FieldPlan>,
}

/// A record whose geometry is complete.
pub(crate) struct Placed<'a> {
    pub(crate) record: &'a RecordEntry,
    pub(crate) depth: Metres,
    pub(crate) shot: Shot,
    pub(crate) source: Source,
}

impl Document {
    /// Every file that must be kept with the document.
    pub fn originals(&self) -> impl Iterator<Item = &Original> {
        self.records.iter().map(|record| &record.file).chain(&self.attachments).chain(&self.title.logo)
    }

    /// Whether it has no data of any kind.
    pub fn is_empty(&self) -> bool {
        self.originals().next().is_none() && self.times.tables.is_empty()
    }

    /// The records that are not excluded.
    pub fn included(&self) -> impl Iterator<Item = &RecordEntry> + Clone {
        self.records.iter().filter(|record| !record.excluded)
    }

    /// Tables give the times only where there are no records to pick.
    pub fn uses_tables(&self) -> bool {
        !self.times.tables.is_empty() && self.included().next().is_none()
    }

    pub fn record_mut(&mut self, name: &str) -> Option<&mut RecordEntry> {
        self.records.iter_mut().find(|record| record.name() == name)
    }

    /// Where the set-up puts the source of P blows, or that of the others.
    pub fn place(&self, p_blow: bool) -> Place {
        let (own, common) = (if p_blow { self.setup.p_source } else { Place::default() }, self.setup.source);
        Place { offset: own.offset.or(common.offset), azimuth: own.azimuth.or(common.azimuth) }
    }

    /// Where a record's source stood: by its own row, else by the set-up.
    pub fn place_of(&self, record: &RecordEntry) -> Place {
        let common = self.place(record.is_p());
        Place { offset: record.offset.or(common.offset), azimuth: record.source_azimuth.or(common.azimuth) }
    }

    pub fn source_depth(&self) -> Metres {
        self.setup.source_depth.map_or(Metres(0.0), |depth| depth.value)
    }

    /// The source of a record, if its geometry is known.
    pub fn source_of(&self, record: &RecordEntry) -> Option<Source> {
        if self.setup.method == SurveyMethod::Suspension {
            return Some(Source { depth: record.depth?.value + self.setup.source_below?, ..Source::default() });
        }
        let place = self.place_of(record);
        Some(Source { offset: place.offset?.value, depth: self.source_depth(), azimuth: place.azimuth })
    }

    /// The records that the analysis takes.
    pub(crate) fn placed(&self) -> impl Iterator<Item = Placed<'_>> {
        self.included().filter_map(|record| {
            Some(Placed {
                record,
                depth: record.depth?.value,
                shot: record.shot?.value,
                source: self.source_of(record)?,
            })
        })
    }

    /// A length in the user's units, as in "1.5 m".
    pub fn show(&self, length: Metres) -> String {
        let number = format_number(Unit::Length.shown(length.0, self.units), None);
        format!("{number} {}", Unit::Length.symbol(self.units))
    }
}
