//! All that the analyst decided, and all that the program assumed.

use super::millis;
use crate::Subject;
use crate::block::Block;
use shearline_figures::{Cell, Column, Table, Unit};
use shearline_project::{Blow, Delay, Document, Known, Origin, shot_word};
use shearline_seismic::Wave;
use shearline_seismic::downhole::{Conditioning, Picking, Shaping, Station, UserPick};
use shearline_seismic::velocity::Method;
use shearline_signal::Seconds;

pub(super) fn blocks(subject: &Subject<'_>) -> Vec<Block> {
    let document = subject.document;
    if document.blows.is_empty() && !document.uses_tables() {
        return Vec::new();
    }
    let general = [geometry(document), settings(document)].concat().into_iter().flatten().collect::<Vec<_>>();
    let (stations, records) = (station_edits(subject), record_edits(document));
    let is_untouched =
        general.is_empty() && stations.rows.is_empty() && records.rows.is_empty() && subject.analysis.has_profile();
    let mut blocks = Block::headed_list("Set by the analyst", general);
    blocks.extend(is_untouched.then(|| {
        Block::Text("No pick, layer or processing setting was changed by hand, and no record was excluded.".into())
    }));
    blocks.extend([Block::Table(stations), Block::Table(records)]);
    blocks.extend(Block::headed_list("Left out by the program", outliers(subject)));
    blocks.extend(Block::headed_list(
        "Assumed by the program",
        document.assumptions().into_iter().map(|one| one.text).collect(),
    ));
    blocks
}

fn by_user<T>(known: Option<Known<T>>) -> Option<T> {
    known.filter(|known| known.origin == Origin::User).map(|known| known.value)
}

fn geometry(document: &Document) -> Vec<Option<String>> {
    let setup = &document.setup;
    let length = |what: &str, known| by_user(known).map(|length| format!("{what}: {}.", document.show(length)));
    let mut edits = vec![
        length("Source offset", setup.source.offset),
        length("P source offset", setup.p_source.offset),
        length("Source depth", setup.source_depth),
        (setup.receivers_origin == Origin::User).then(|| "The channels of the receivers.".to_owned()),
        by_user(Some(setup.sensor)).map(|_| "The kind of sensor.".to_owned()),
        match setup.delay {
            Delay::AsRead => None,
            Delay::Reversed => Some("The sign of the files' recording delay was reversed.".to_owned()),
            Delay::Fixed(start) => {
                Some(format!("The first sample was put at {}, in place of the files' delay.", millis(start)))
            }
        },
        setup
            .sample_interval
            .map(|interval| format!("A sample interval of {} s, in place of the files' own.", interval.0)),
    ];
    for table in &document.times.tables {
        let stated = |what: &str, word: Option<&str>| word.map(|word| format!("{}: {what} {word}.", table.name));
        edits.extend([
            table.edited.then(|| format!("{}: rows were typed or changed by hand.", table.name)),
            stated("depths in", by_user(Some(table.length_unit)).map(|units| Unit::Length.symbol(units))),
            stated("times in", by_user(Some(table.time_unit)).map(|unit| unit.symbol())),
            stated(
                "the times are",
                by_user(Some(table.vertical)).map(|vertical| if vertical { "vertical times" } else { "slant times" }),
            ),
            stated("the unnamed times are of the wave", by_user(Some(table.unnamed_wave)).map(Wave::name)),
        ]);
    }
    edits
}

fn settings(document: &Document) -> Vec<Option<String>> {
    let (conditioning, usual) = (&document.conditioning, Conditioning::default());
    let changed = [
        (conditioning.s_band.is_some(), "the S filter"),
        (conditioning.p_band.is_some(), "the P filter"),
        (conditioning.mains != usual.mains, "hum removal"),
        (conditioning.notch.is_some(), "a notch filter"),
        (conditioning.correct_trigger != usual.correct_trigger, "no trigger correction"),
        (document.picking.isolation != Picking::default().isolation, "feature isolation"),
        (document.picking.agc.is_some(), "gain control"),
        (document.profile.method != Method::default(), "the velocity method"),
        (document.profile.merge_positions, "merged positions"),
        (document.profile.extrapolate, "extrapolation below the hole"),
    ];
    let changed: Vec<&str> = changed.into_iter().filter(|setting| setting.0).map(|setting| setting.1).collect();
    let boundaries = document
        .profile
        .boundaries
        .as_ref()
        .map(|depths| depths.iter().map(|&depth| document.show(depth)).collect::<Vec<_>>());
    let mut edits = vec![
        (!changed.is_empty()).then(|| format!("Settings other than the defaults: {}.", changed.join(", "))),
        boundaries.map(|depths| {
            format!("Layer boundaries: {}.", if depths.is_empty() { "none".to_owned() } else { depths.join(", ") })
        }),
    ];
    edits.extend(document.hole.log.densities.iter().map(|range| {
        Some(format!(
            "Density from {} to {}: {:.0} kg/m³.",
            document.show(range.top),
            document.show(range.bottom),
            range.kg_per_m3
        ))
    }));
    edits
}

fn station_edits(subject: &Subject<'_>) -> Table {
    let (document, analysis) = (subject.document, subject.analysis);
    let rows = analysis.gather.stations.iter().zip(&analysis.arrivals.stations).flat_map(|(station, arrival)| {
        let picks = [Wave::S, Wave::P].map(|wave| {
            pick_edits(wave, document.picks.get(&station.id).of(wave), arrival.onset(wave).map(|onset| onset.time))
        });
        let edits = picks.into_iter().flatten().chain(shaping_edits(document.picking.stations.get(&station.id)));
        edits.flatten().map(move |edit| station_row(station, edit))
    });
    let columns = [
        Column::new("Depth", Unit::Length).decimals(2),
        Column::new("Receiver", Unit::None).decimals(0),
        Column::text("Edit"),
    ];
    Table::new("Edits of single levels", columns).with_rows(rows)
}

fn station_row(station: &Station, edit: String) -> Vec<Cell> {
    vec![station.depth.0.into(), (station.id.receiver as f64 + 1.0).into(), edit.into()]
}

fn pick_edits(wave: Wave, pick: UserPick, automatic: Option<Seconds>) -> [Option<String>; 2] {
    let (wave, feature) = (wave.name(), format!("{:?}", pick.feature).to_lowercase());
    let automatic = automatic
        .map_or("there was no automatic onset".to_owned(), |time| format!("the automatic onset was {}", millis(time)));
    [
        pick.time.map(|time| format!("{wave} {feature} picked at {}; {automatic}.", millis(time))),
        pick.excluded.then(|| format!("{wave} arrival excluded.")),
    ]
}

fn shaping_edits(shaping: Shaping) -> [Option<String>; 4] {
    [
        shaping.window.map(|window| format!("S window set from {} to {}.", millis(window.start), millis(window.end))),
        shaping.angle.map(|angle| format!("Rotation angle set to {:.0}°.", angle.wrapped().degrees())),
        shaping.flipped.then(|| "S polarity flipped.".to_owned()),
        shaping.feature.map(|time| format!("The swing at {} isolated.", millis(time))),
    ]
}

fn record_edits(document: &Document) -> Table {
    let row = |record: &Blow| {
        let edits = [
            record.excluded.then(|| "excluded".to_owned()),
            by_user(record.depth).map(|_| "depth entered".to_owned()),
            by_user(record.shot).map(|shot| format!("shot set to {}", shot_word(shot))),
            by_user(record.offset).map(|offset| format!("offset set to {}", document.show(offset))),
        ];
        let edits = edits.into_iter().flatten().collect::<Vec<_>>().join("; ");
        (!edits.is_empty())
            .then(|| vec![record.name().into(), record.depth.map(|depth| depth.value.0).into(), edits.into()])
    };
    let columns = [Column::text("Record"), Column::new("Depth", Unit::Length).decimals(2), Column::text("Edit")];
    Table::new("Edits of records", columns).with_rows(document.blows.iter().filter_map(row))
}

fn outliers(subject: &Subject<'_>) -> Vec<String> {
    let of = |wave: Wave| {
        let times = subject.analysis.profile.fit(wave)?.times.iter().filter(|time| time.outlier);
        let depths = times.map(|time| subject.document.show(time.pick.depth)).collect::<Vec<_>>().join(", ");
        (!depths.is_empty()).then(|| {
            format!(
                "{} picks so far off the trend that the inversion gave them almost no weight: {depths}.",
                wave.name()
            )
        })
    };
    [Wave::S, Wave::P].into_iter().filter_map(of).collect()
}
