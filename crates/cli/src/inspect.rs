//! `shearline inspect`.

use crate::Failure;
use crate::failure::printable;
use crate::files::read_file;
use crate::summary::{BLANK, list, table};
use serde_json::{Map, Value, json};
use shearline_formats::{Channel, Keywords, Record, read_record};
use shearline_signal::Component;
use shearline_signal::display::format_number;
use std::io::{self, Write};
use std::path::PathBuf;

const HEADINGS: [&str; 7] = ["Trace", "Samples", "Interval (ms)", "Start (ms)", "Peak", "Component", "Record"];

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A SEG-2, SEG-Y, SU, miniSEED, SAC or WAV file, or traces as text columns
    file: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Add each trace's samples as stored, before descaling
    #[arg(long)]
    samples: bool,
}

pub(crate) fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    let bytes = read_file(&arguments.file)?;
    let record = read_record(&arguments.file.to_string_lossy(), &bytes)
        .map_err(|error| Failure::at(&arguments.file, error.cause))?;
    let write = if arguments.json { write_json } else { write_text };
    Ok(write(&record, arguments.samples, out)?)
}

/// The values of a keyword that occurs more than once are joined by line breaks.
fn keyword_object(keywords: &Keywords) -> Value {
    let mut object = Map::new();
    for (keyword, value) in keywords.iter() {
        let earlier = object.get(keyword).and_then(Value::as_str).map(|earlier| format!("{earlier}\n"));
        object.insert(keyword.to_owned(), (earlier.unwrap_or_default() + value).into());
    }
    object.into()
}

/// Written piece by piece, so that the samples are never all in memory as JSON.
fn write_json(record: &Record<'_>, samples: bool, out: &mut dyn Write) -> io::Result<()> {
    let warnings: Value = record.warnings.iter().map(ToString::to_string).collect();
    let (format, keywords) = (json!(record.format.name()), keyword_object(&record.keywords));
    write!(out, r#"{{"format":{format},"warnings":{warnings},"recorded_at_s":{},"#, json!(record.recorded_at))?;
    write!(out, r#""keywords":{keywords},"traces":["#)?;
    for (index, channel) in record.channels.iter().enumerate() {
        let (count, interval, start) = (channel.sample_count(), json!(channel.interval), json!(channel.start));
        let (comma, scale, keywords) =
            (if index == 0 { "" } else { "," }, json!(channel.scale), keyword_object(&channel.keywords));
        write!(out, r#"{comma}{{"sample_count":{count},"interval_s":{interval},"start_s":{start},"#)?;
        let (component, field_record) = (json!(channel.component.map(Component::name)), json!(channel.field_record));
        write!(out, r#""component":{component},"field_record":{field_record},"#)?;
        write!(out, r#""scale":{scale},"keywords":{keywords}"#)?;
        if samples {
            write!(out, r#","samples":"#)?;
            serde_json::to_writer(&mut *out, &channel.stored())?;
        }
        write!(out, "}}")?;
    }
    writeln!(out, "]}}")
}

fn write_text(record: &Record<'_>, samples: bool, out: &mut dyn Write) -> io::Result<()> {
    let keywords = |title: &str, keywords: &Keywords| {
        list(title, keywords.iter().map(|(keyword, value)| format!("{keyword} {}", value.replace('\n', "\n    "))))
    };
    let row = |(channel, number): (&Channel<'_>, usize)| {
        let numbers = [channel.interval.millis(), channel.start.millis(), channel.trace().peak()];
        let counts = [number, channel.sample_count()].map(|count| count.to_string());
        let names = [channel.component.map(|it| it.name().to_owned()), channel.field_record.map(|it| it.to_string())];
        let numbers = numbers.map(|number| format_number(number, None));
        counts.into_iter().chain(numbers).chain(names.map(|name| name.unwrap_or(BLANK.to_owned()))).collect()
    };
    let numbered = || record.channels.iter().zip(1..);
    let parts = [
        format!("{}\n", record.format.name()),
        list("Warnings", record.warnings.iter().map(ToString::to_string)),
        table("Traces", &HEADINGS, numbered().map(row).collect()),
        keywords("File header", &record.keywords),
    ];
    let traces = numbered().flat_map(|(channel, number)| {
        let stored = if samples { channel.stored() } else { Vec::new() };
        let stored = list(&format!("Samples of trace {number}"), stored.iter().map(f64::to_string));
        [keywords(&format!("Header of trace {number}"), &channel.keywords), stored]
    });
    parts
        .into_iter()
        .chain(traces)
        .filter(|part| !part.is_empty())
        .try_for_each(|part| writeln!(out, "{}", printable(&part)))
}
