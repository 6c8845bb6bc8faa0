//! The processed traces as one SEG-2 file: S along its motion, S across it, and then P, each from the top down.

use crate::subject::{PROGRAM, sentences};
use crate::text::ascii;
use crate::{ExportError, Subject};
use shearline_formats::{Keywords, write_seg2};
use shearline_seismic::Source;
use shearline_seismic::downhole::{Arrival, Shear, Station};
use shearline_signal::{Metres, Trace};

type Take = fn(&Station, &Arrival) -> Option<(Trace, Source)>;

const KINDS: [(&str, Take); 3] = [
    ("S_PRINCIPAL", |station, arrival| Some((arrival.shear.as_ref()?.score.clone(), s_source(station)?))),
    ("S_TRANSVERSE", |station, arrival| Some((transverse(arrival.shear.as_ref()?)?, s_source(station)?))),
    ("P_VERTICAL", |station, _| station.p.as_ref().and_then(|stack| Some((stack.filtered.z.clone()?, stack.source)))),
];

pub(crate) fn seg2(subject: &Subject<'_>) -> Result<Vec<u8>, ExportError> {
    let stations = || subject.analysis.gather.stations.iter().zip(&subject.analysis.arrivals.stations);
    let mut traces = Vec::new();
    for (kind, take) in KINDS {
        for (station, arrival) in stations() {
            let Some((trace, source)) = take(station, arrival) else { continue };
            let keywords =
                located(station.depth, source).with("CHANNEL_NUMBER", traces.len() + 1).with("RECEIVER", kind);
            let angle =
                arrival.shear.as_ref().filter(|_| kind.starts_with('S')).map(|shear| shear.angle.wrapped().degrees());
            traces.push((
                trace,
                angle.into_iter().fold(keywords, |all, angle| all.with("ROTATION_DEGREES", format!("{angle:.2}"))),
            ));
        }
    }
    if traces.is_empty() {
        return Err(ExportError::NoTraces);
    }
    write_seg2(&file_keywords(subject), &traces).map_err(|cause| ExportError::Unwritable(cause.to_string()))
}

fn s_source(station: &Station) -> Option<Source> {
    station.left.as_ref().or(station.right.as_ref()).map(|stack| stack.source)
}

/// The motion 90 degrees clockwise from the principal direction.
fn transverse(shear: &Shear) -> Option<Trace> {
    let (sin, cos) = shear.angle.0.sin_cos();
    let mut across = shear.enhanced.h1.as_ref()?.scaled(-sin);
    across.add_scaled(shear.enhanced.h2.as_ref()?, cos);
    Some(across)
}

/// In SEG-2, z is positive up.
fn located(depth: Metres, source: Source) -> Keywords {
    Keywords::default()
        .with("RECEIVER_LOCATION", format!("0 0 {:.4}", 0.0 - depth.0))
        .with("SOURCE_LOCATION", format!("{:.4} 0 {:.4}", source.offset.0, 0.0 - source.depth.0))
}

fn file_keywords(subject: &Subject<'_>) -> Keywords {
    let short = |text: &str| ascii(&text.chars().take(200).collect::<String>(), "");
    let document = subject.document;
    Keywords::default()
        .with("CLIENT", short(&document.job.client))
        .with("INSTRUMENT", PROGRAM)
        .with("JOB_ID", short(&subject.place()))
        .with("OBSERVER", short(&document.particulars.operator))
        .with("TRACE_SORT", "AS_ACQUIRED")
        .with("UNITS", "METERS")
        .with("NOTE", sentences([Some("Stacked, filtered and rotated traces."), subject.caveat()]))
}
