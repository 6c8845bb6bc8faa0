//! Writing the set-up as `survey.toml` and `log.csv`, which read back to the same geometry.

use crate::{Delay, Document, Place, Receiver, RecordEntry, Setup, shot_word};
use shearline_seismic::{Sensor, Shot};
use shearline_signal::display::twelve_digits;
use shearline_signal::{Angle, Component};

fn line(key: &str, number: Option<f64>) -> Option<String> {
    number.map(|number| format!("{key} = {:?}", twelve_digits(number)))
}

fn place(prefix: &str, place: Place) -> [Option<String>; 2] {
    [
        line(&format!("{prefix}_offset_m"), place.offset.map(|offset| offset.value.0)),
        line(&format!("{prefix}_azimuth_deg"), place.azimuth.map(Angle::degrees)),
    ]
}

fn receiver(receiver: &Receiver) -> Vec<Option<String>> {
    let mut lines = vec![Some("\n[[receivers]]".to_owned()), line("below_m", Some(receiver.below.0))];
    for component in Component::ALL {
        let (key, wire) = (component.name().to_lowercase(), receiver.wire(component));
        lines.push(wire.map(|wire| format!("{key} = {}", wire.trace)));
        lines.push(wire.filter(|wire| wire.reversed).map(|_| format!("{key}_reversed = true")));
    }
    lines.push(line("gain_db", Some(receiver.gain_db).filter(|&gain| gain != 0.0)));
    lines
}

impl Setup {
    pub fn to_toml(&self) -> String {
        let mut lines = vec![Some(format!("method = \"{}\"", self.method.word()))];
        lines.extend(place("source", self.source));
        lines.extend(place("p_source", self.p_source));
        lines.extend([
            line("source_depth_m", self.source_depth.map(|depth| depth.value.0)),
            line("source_below_m", self.source_below.map(|below| below.0)),
            self.reference_channel.map(|trace| format!("reference_channel = {trace}")),
            self.z_up.then(|| "z_up = true".to_owned()),
            self.h2_anticlockwise.then(|| "h2_anticlockwise = true".to_owned()),
            (self.sensor.value == Sensor::Accelerometer).then(|| "sensor = \"accelerometer\"".to_owned()),
            match self.delay {
                Delay::AsRead => None,
                Delay::Reversed => Some("delay = \"reversed\"".to_owned()),
                Delay::Fixed(start) => line("delay_s", Some(start.0)),
            },
            line("sample_interval_s", self.sample_interval.map(|interval| interval.0)),
        ]);
        lines.extend(self.receivers.iter().flat_map(receiver));
        lines.into_iter().flatten().map(|line| line + "\n").collect()
    }
}

/// A name that a spreadsheet would take for a formula is written as a path.
fn file_cell(name: &str) -> String {
    let name = if name.starts_with(char::is_alphanumeric) { name.to_owned() } else { format!("./{name}") };
    if name.contains([',', ';', '\t', '"', '\r', '\n']) { format!("\"{}\"", name.replace('"', "\"\"")) } else { name }
}

type Column = (&'static str, fn(&RecordEntry) -> Option<f64>);

const OPTIONAL_COLUMNS: [Column; 3] = [
    ("offset_m", |record| Some(record.offset?.value.0)),
    ("source_azimuth_deg", |record| record.source_azimuth.map(Angle::degrees)),
    ("strike_azimuth_deg", |record| match record.shot?.value {
        Shot::Towards(azimuth) => Some(azimuth.degrees()),
        _ => None,
    }),
];

impl Document {
    /// A row for each record that is not excluded.
    pub fn to_log_csv(&self) -> String {
        let used = |column: &Column| self.included().any(|record| column.1(record).is_some());
        let columns: Vec<Column> = OPTIONAL_COLUMNS.into_iter().filter(used).collect();
        let cell = |number: Option<f64>| number.map(|number| twelve_digits(number).to_string()).unwrap_or_default();
        let row = |record: &RecordEntry| {
            let shot = record.shot.map_or("", |shot| shot_word(shot.value));
            let mut cells =
                vec![file_cell(record.name()), cell(record.depth.map(|depth| depth.value.0)), shot.to_owned()];
            cells.extend(columns.iter().map(|column| cell(column.1(record))));
            cells.join(",") + "\n"
        };
        let headings: Vec<&str> =
            ["file", "depth_m", "shot"].into_iter().chain(columns.iter().map(|column| column.0)).collect();
        std::iter::once(headings.join(",") + "\n").chain(self.included().map(row)).collect()
    }
}
