//! The equipment, and where the source and the receivers were.

use crate::Subject;
use crate::block::{ASIDE_WIDTH, Block, fact};
use shearline_figures::records::{Layout, sketch};
use shearline_figures::{Cell, Column, Size, Span, Table, Unit, format_number};
use shearline_project::{Blow, Document, Receiver, counted, shot_word};
use shearline_seismic::{Sensor, Wave};
use shearline_signal::{Component, Metres};
use std::collections::{BTreeMap, BTreeSet};

pub(super) fn blocks(subject: &Subject<'_>) -> Vec<Block> {
    let document = subject.document;
    let mut facts = vec![fact("Equipment", document.particulars.equipment.clone())];
    if document.uses_tables() {
        facts.extend(tabulated(subject));
        return vec![Block::Facts(facts.into_iter().flatten().collect())];
    }
    if document.included().next().is_some() {
        facts.extend(recording(document).into_iter().chain(placing(document)));
    }
    let receivers = Some(receivers(&document.setup.receivers)).filter(|_| !document.blows.is_empty());
    let blocks =
        [layout(subject), Some(Block::Facts(facts.into_iter().flatten().collect())), receivers.map(Block::Table)];
    blocks.into_iter().flatten().collect()
}

fn layout(subject: &Subject<'_>) -> Option<Block> {
    let document = subject.document;
    let levels: Vec<Metres> = subject.analysis.levels.iter().map(|level| level.depth).collect();
    let sources = document.included().filter_map(|record| Some((record.shot?.value, document.source_of(record)?)));
    let layout = Layout { levels, sources: sources.collect(), ..Layout::default() };
    (!layout.levels.is_empty())
        .then(|| Block::Figures(vec![(sketch(&layout, document.job.units), Size::new(ASIDE_WIDTH, 330.0))]))
}

type Fact = Option<(String, String)>;

/// One value, or the least and the greatest.
fn range(values: impl Iterator<Item = f64>, unit: Unit, document: &Document) -> Option<String> {
    let span = Span::of(values)?;
    let [low, high] = [span.low, span.high].map(|si| format_number(unit.shown(si, document.job.units), None));
    let numbers = if low == high { low } else { format!("{low} to {high}") };
    Some(format!("{numbers}{}{}", if unit == Unit::Angle { "" } else { " " }, unit.symbol(document.job.units)))
}

fn tabulated(subject: &Subject<'_>) -> [Fact; 4] {
    let (document, times) = (subject.document, &subject.analysis.times);
    let picks = || times.s.picks.iter().chain(&times.p.picks);
    let counts = [Wave::S, Wave::P].map(|wave| counted(times.of(wave).picks.len(), &format!("{} time", wave.name())));
    [
        fact("Data", format!("{}, from a table; no traces were given", counts.join(" and "))),
        fact("Receiver depths", range(picks().map(|pick| pick.depth.0), Unit::Length, document)),
        fact("Source offset", range(picks().map(|pick| pick.source.offset.0), Unit::Length, document)),
        fact("Source depth", document.show(document.source_depth())),
    ]
}

fn recording(document: &Document) -> Vec<Fact> {
    let (setup, records) = (&document.setup, document.included());
    let formats: BTreeSet<&str> = records.clone().map(|record| record.facts.format.name()).collect();
    let mut shots = BTreeMap::<&str, usize>::new();
    records
        .clone()
        .filter_map(|record| record.shot)
        .for_each(|shot| *shots.entry(shot_word(shot.value)).or_default() += 1);
    let shots = shots.iter().map(|(word, count)| {
        format!("{count} {}", if word.len() == 1 { word.to_uppercase() } else { (*word).to_owned() })
    });
    let timing = |record: &Blow| setup.timing(record.facts.start, record.facts.interval);
    let time = |value: &dyn Fn(&Blow) -> f64| range(records.clone().map(value), Unit::Time, document);
    let sensors = if setup.sensor.value == Sensor::Accelerometer { "Accelerometers" } else { "Geophones" };
    let wiring = [(setup.z_up, "; Z positive up"), (setup.h2_anticlockwise, "; H2 anticlockwise from H1")];
    vec![
        fact(
            "Records",
            format!("{} in {}", records.clone().count(), formats.into_iter().collect::<Vec<_>>().join(" and ")),
        ),
        fact("Blows", shots.collect::<Vec<_>>().join(", ")),
        fact("Sample interval", time(&|record| timing(record).1.0)),
        fact("Record length", time(&|record| timing(record).1.0 * record.facts.sample_count as f64)),
        fact("First sample at", time(&|record| timing(record).0.0).map(|start| start + " from the trigger")),
        fact("Sensors", sensors.to_owned() + &wiring.iter().filter(|way| way.0).map(|way| way.1).collect::<String>()),
        fact("Reference geophone", setup.reference_channel.map(|trace| format!("Trace {trace}"))),
    ]
}

fn placing(document: &Document) -> Vec<Fact> {
    let depths = document.included().filter_map(|record| Some(record.depth?.value.0));
    let mut facts = vec![fact("Logged depths", range(depths, Unit::Length, document))];
    if document.setup.method.source_is_in_probe() {
        let below = |below: Metres| format!("In the probe, {} below the logged depth", document.show(below));
        facts.push(fact("Source", document.setup.source_below.map(below)));
        return facts;
    }
    for wave in [Wave::S, Wave::P] {
        let records = document.included().filter(|record| record.is_p() == (wave == Wave::P));
        let places = records.map(|record| document.place_of(record));
        let offset = range(places.clone().filter_map(|place| Some(place.offset?.value.0)), Unit::Length, document);
        let azimuth = range(places.filter_map(|place| Some(place.azimuth?.0)), Unit::Angle, document);
        let azimuth = azimuth.map(|azimuth| format!(", at an azimuth of {azimuth}")).unwrap_or_default();
        facts.push(fact(
            &format!("{} source", wave.name()),
            offset.map(|offset| format!("{offset} from the hole{azimuth}")),
        ));
    }
    facts.push(fact("Source depth", document.show(document.source_depth())));
    facts
}

fn receivers(receivers: &[Receiver]) -> Table {
    let wires =
        Component::ALL.map(|component| Column::new(format!("{} trace", component.name()), Unit::None).decimals(0));
    let place = [
        Column::new("Receiver", Unit::None).decimals(0),
        Column::new("Below the logged depth", Unit::Length).decimals(2),
    ];
    let columns =
        place.into_iter().chain(wires).chain([Column::new("Gain over nominal", Unit::Other("dB")).decimals(1)]);
    let row = |(receiver, number): (&Receiver, u32)| {
        let wires = receiver.wires.map(|wire| {
            let reversed = wire.filter(|wire| wire.reversed).map(|_| "Its polarity was reversed.".to_owned());
            Cell::from(wire.map(|wire| wire.trace as f64)).doubt(reversed)
        });
        [f64::from(number).into(), receiver.below.0.into()]
            .into_iter()
            .chain(wires)
            .chain([receiver.gain_db.into()])
            .collect()
    };
    Table::new("Receivers", columns).with_rows(receivers.iter().zip(1..).map(row))
}
