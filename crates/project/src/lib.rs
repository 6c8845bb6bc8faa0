//! The saved document, how files get into it, its edits and undo, and its analysis.

mod analysis;
mod curves;
mod document;
mod edits;
mod explain;
mod field;
mod history;
mod intake;
mod known;
mod message;
mod originals;
mod pattern;
mod preview;
mod project_file;
mod record;
mod result;
mod review;
mod setup;
mod setup_files;
mod shared;
mod splitting_layout;
mod stored;
mod tdem;
mod template;
mod times;
mod title;

pub use analysis::{Analysis, Analyzer, Progress, Sent, Update, analyze};
pub use document::Document;
pub use edits::{Parts, Sequence};
pub use explain::{Explanation, severity_name, verdict_name};
pub use field::{FieldPlan, PlannedBlow, Verdict, slow_sampling};
pub use history::History;
pub use intake::{
    DepthOffer, Incoming, LogRow, PasteError, PastedGeometry, PastedTimes, Reading, check_drop, intake, is_litter,
    natural_order, read_files,
};
pub use known::{Known, Origin};
pub use message::{Message, Severity, counted};
pub use originals::{Checksum, Original, Originals};
pub use pattern::{Suggestion, SuggestionRequest, suggest_pattern};
pub use preview::{Preview, PreviewRequest};
pub use project_file::{PROJECT_EXTENSION, write_project};
pub use record::{RecordEntry, RecordFacts, shot_word};
pub use result::result_json;
pub use review::{Assumption, Obstacle, Topic};
pub use setup::{Delay, Place, Receiver, Setup, SurveyMethod, Wire};
pub use shared::Shared;
pub use shearline_seismic::engineering::{DensityRange, Site, Spt, Stratum};
pub use splitting_layout::SplittingLayout;
pub use stored::StoredError;
pub use tdem::tdem_json;
pub use template::Template;
pub use times::{TimeRow, TimeTable, TimeUnit, Times};
pub use title::TitleBlock;
