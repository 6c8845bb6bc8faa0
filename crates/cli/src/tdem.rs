//! `shearline tdem`.

use crate::Failure;
use crate::failure::{complain, printable};
use crate::files::{read_drop, read_file};
use crate::summary::{list, table};
use serde::Deserialize;
use serde_json::{Value, json};
use shearline_formats::decode_text;
use shearline_project::{Job, Originals, Severity, TestId, intake, tdem_json};
use shearline_signal::{Metres, Seconds};
use shearline_tdem::{
    Array, Earth, Forward, Layer, LoopShape, MAX_LAYERS, Outcome, Quantity, Receiver, Solver, Station, Waveform,
};
use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Print dBz/dt over a layered earth, in T/s for 1 A
    Forward {
        /// One model, or a list of them
        #[arg(value_name = "MODEL.json")]
        model: PathBuf,
    },
    /// Find the layers below each sounding
    Invert(Invert),
}

#[derive(clap::Args)]
pub(crate) struct Invert {
    /// USF, TEM-FAST or AVG files, tables of soundings, horizons or logs, a folder of them, or a project file
    #[arg(required = true, value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// How many layers [default: as many as the data justify]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=MAX_LAYERS as i64))]
    layers: Option<u8>,
    /// Also find the range of the equivalent models
    #[arg(long)]
    equivalence: bool,
}

pub(crate) fn run(command: &Command, out: &mut dyn Write) -> Result<(), Failure> {
    match command {
        Command::Forward { model } => {
            let responses = responses(&read_file(model)?, model).map_err(|cause| Failure::at(model, cause))?;
            Ok(writeln!(out, "{responses}")?)
        }
        Command::Invert(arguments) => invert(arguments, out),
    }
}

#[derive(Deserialize)]
struct Model {
    resistivity_ohm_m: Vec<f64>,
    #[serde(default)]
    thickness_m: Vec<f64>,
    loop_radius_m: Option<Metres>,
    loop_side_m: Option<Metres>,
    #[serde(default)]
    single_loop: bool,
    ramp_s: Option<Seconds>,
    times_s: Vec<Seconds>,
    #[serde(flatten)]
    unknown: BTreeMap<String, Value>,
}

type Cause = Box<dyn std::error::Error>;

fn responses(bytes: &[u8], path: &Path) -> Result<Value, Cause> {
    let text = decode_text(bytes)?.text;
    if text.trim_start().starts_with('[') {
        serde_json::from_str::<Vec<Model>>(&text)?.into_iter().map(|model| response(model, path)).collect()
    } else {
        response(serde_json::from_str(&text)?, path)
    }
}

fn response(model: Model, path: &Path) -> Result<Value, Cause> {
    model
        .unknown
        .keys()
        .for_each(|key| complain(Failure::at(path, format!("the key \"{key}\" is unknown, and was ignored"))));
    let shape = match (model.loop_radius_m, model.loop_side_m) {
        (Some(radius), None) => LoopShape::Circle { radius },
        (None, Some(side)) => LoopShape::square(side),
        _ => return Err("give either loop_radius_m or loop_side_m".into()),
    };
    let receiver = if model.single_loop { Receiver::Coincident } else { Receiver::Central };
    let waveform = Waveform { ramp: model.ramp_s.unwrap_or_default(), base_frequency: None };
    let gates: Vec<_> = model.times_s.iter().map(|&time| (time, waveform)).collect();
    let earth = Earth::new(model.resistivity_ohm_m, model.thickness_m)?;
    let voltages = Forward::new(Array { shape, receiver }, &gates)?.response(&earth);
    Ok(json!({ "dbz_dt": voltages.iter().map(|voltage| -voltage).collect::<Value>() }))
}

fn invert(arguments: &Invert, out: &mut dyn Write) -> Result<(), Failure> {
    let (mut job, mut files) = (Job::default(), Vec::new());
    for path in &arguments.paths {
        files.extend(read_drop(path)?);
    }
    let messages = intake(&mut job, &mut Originals::default(), files);
    let mut document = job
        .documents()
        .find(|document| !document.tdem.stations.is_empty())
        .unwrap_or_else(|| job.document(TestId::default()));
    messages.iter().filter(|message| message.severity != Severity::Note).for_each(complain);
    if let Some(layers) = arguments.layers {
        document.tdem.settings.layer_count = Some(layers.into());
    }
    let outcomes = Solver::default().solve_all(&document.tdem, arguments.equivalence, &mut |_| {});
    let stations = || document.tdem.stations.iter().zip(&outcomes);
    for (station, error) in stations().filter_map(|(station, outcome)| Some((station, outcome.as_ref().err()?))) {
        complain(format!("{}, sounding {}: {error}", station.file, station.name()));
    }
    if outcomes.iter().all(Result::is_err) {
        let reason = if outcomes.is_empty() { "there are no TDEM soundings" } else { "no sounding could be inverted" };
        return Err(Failure::at(&arguments.paths[0], reason));
    }
    if arguments.json {
        return Ok(writeln!(out, "{}", tdem_json(&document, &outcomes))?);
    }
    stations()
        .filter_map(|(station, outcome)| describe(station, outcome))
        .try_for_each(|text| Ok(writeln!(out, "{}", printable(&text))?))
}

fn describe(station: &Station, outcome: &Outcome) -> Option<String> {
    let solution = outcome.as_ref().ok()?;
    let (inversion, decay) = (&solution.inversion, &solution.problem.decay);
    let title = format!(
        "{}: {} model, RMS {:.1} % on {} of {} gates, resolved to about {:.0} m",
        station.name(),
        if inversion.constrained.is_some() { "constrained" } else { "free" },
        inversion.preferred().rms_percent,
        decay.used().count(),
        decay.gates.len(),
        inversion.investigation_depth.0,
    );
    let row = |(index, layer): (usize, Layer)| {
        let cell = |quantity: Quantity| {
            let range = solution.equivalence.as_ref().and_then(|found| found.preferred().range(index, quantity));
            let range = range.map(|range| format!(" ({:.1} to {:.1})", range.min, range.max)).unwrap_or_default();
            quantity.of(layer).map(|value| format!("{value:.1}{range}")).unwrap_or_default()
        };
        Quantity::ALL.map(cell).to_vec()
    };
    let rows = inversion.preferred().earth.layers().enumerate().map(row).collect();
    let layers = table(&title, &["Resistivity (ohm-m)", "Thickness (m)", "Base (m)"], rows);
    Some(
        layers
            + &list("Assumed", station.sounding.assumptions.iter().cloned())
            + &list("Warnings", inversion.warnings.iter().cloned()),
    )
}
