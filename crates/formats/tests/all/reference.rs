//! Real records and known oddities from the reference folder.

use shearline_formats::{Location, Seg2Length, Table, Warning, read_record, seg2_length};
use shearline_signal::{Component, Metres};
use shearline_testkit::{assert_near, shared_dir};
use std::fs;

#[test]
fn real_records_match_what_other_readers_found() {
    let Some(folder) = shared_dir().map(|shared| shared.join("field-data")) else { return };
    let all: serde_json::Value =
        serde_json::from_slice(&fs::read(folder.join("records.expected.json")).unwrap()).unwrap();
    assert_eq!(all.as_object().unwrap().len(), 16);
    for (name, expected) in all.as_object().unwrap() {
        println!("{name}");
        let number = |key: &str| expected[key].as_f64().unwrap();
        let bytes = fs::read(folder.join("records").join(name)).unwrap();
        let record = read_record("no extension", &bytes).unwrap();
        assert_eq!(record.channels.len() as f64, number("traces"));
        for channel in &record.channels {
            assert_eq!(channel.sample_count() as f64, number("sample_count"));
            assert_eq!((channel.interval.0, channel.start.0), (number("interval_s"), number("start_s")));
        }
        let sum: f64 = record.channels.iter().flat_map(|channel| channel.stored()).map(f64::abs).sum();
        assert_near(sum / number("raw_abs_sum"), 1.0, 1e-9);
        let warnings = match name.as_str() {
            "dmt_summit_xone_positive_delay.seg2" => vec![Warning::DelayReversed],
            "geometrics_geode_odd_channels.dat" => vec![Warning::NothingAfterZero { trace: 1 }],
            _ => vec![],
        };
        assert_eq!(record.warnings, warnings);
        if record.format.name() == "SEG-2" {
            assert_eq!(seg2_length(&bytes), Ok(Seg2Length::Exactly(bytes.len())));
        }
    }
}

#[test]
fn real_headers_keep_their_keywords() {
    let Some(folder) = shared_dir().map(|shared| shared.join("field-data/records")) else { return };
    let files = ["dmt_summit_utf8.sg2", "geospace_geores_rev0.dat", "dmt_vipa_3c_int32.seg2"];
    let bytes = files.map(|name| fs::read(folder.join(name)).unwrap());
    let [summit, geospace, vipa] = bytes.each_ref().map(|bytes| read_record("", bytes).unwrap());
    assert_eq!((summit.keywords.get("PROJECT"), summit.keywords.get("UNITS")), (Some("Gü24"), Some("CENTIMETERS")));
    assert_eq!((geospace.keywords.get("PINNTECH_SEQID"), geospace.keywords.iter().count()), (Some("18638"), 25));
    let place = Location::Point { x: Metres(50.0), y: Metres(-400.0), z: Metres(0.0) };
    assert_eq!(geospace.channels[0].receiver, Some(place));
    let components: Vec<_> = vipa.channels.iter().filter_map(|channel| channel.component).collect();
    assert_eq!(components, [Component::H1, Component::H2, Component::Z]);
    assert_eq!(vipa.channels[0].scale, 2.17378e-05);
}

#[test]
fn odd_files_hold_their_known_samples() {
    let Some(shared) = shared_dir() else { return };
    let paths: Vec<_> = fs::read_dir(shared.join("odd-files")).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(paths.len() >= 27);
    for path in paths {
        let (name, bytes) = (path.file_stem().unwrap().to_str().unwrap(), fs::read(&path).unwrap());
        let record = read_record(name, &bytes).unwrap();
        let usual = [0.0, 1.0, -1.0, 2.0, -2.0, 100.0, -100.0, 0.0];
        let (samples, warnings): (&[f64], _) = match name {
            "code3_le" | "code3_be" => (&[5.0, -10.0, 131_068.0, -262_128.0], vec![]),
            "truncated" => (&usual[..5], vec![Warning::CutTrace { trace: 1, found: 5, expected: 8 }]),
            "wrong_data_size" => (&usual, vec![Warning::WrongDataSize { trace: 1 }]),
            _ => (&usual, vec![]),
        };
        assert_eq!(record.warnings, warnings, "{name}");
        for channel in record.channels {
            assert_eq!(channel.stored(), samples, "{name}");
            assert_eq!(channel.interval.0, if name == "dt_48khz" { 0.000_020_833 } else { 0.000_25 }, "{name}");
            assert_eq!(channel.start.0, if name == "delay_negative" { -0.0005 } else { 0.0 }, "{name}");
        }
    }
}

#[test]
fn real_travel_times_are_tables_and_not_records() {
    let Some(folder) = shared_dir().map(|shared| shared.join("field-data/travel-times")) else { return };
    for entry in fs::read_dir(folder).unwrap() {
        let bytes = fs::read(entry.unwrap().path()).unwrap();
        let table = Table::read(&bytes, &[&["depth", "z"], &["travel_time", "tt_slant"]]).unwrap();
        assert_eq!(table.lines().len() + 1, String::from_utf8_lossy(&bytes).lines().count());
        assert!(table.columns().all(|column| column.numbers().unwrap().values.iter().all(Option::is_some)));
        assert!(read_record("times", &bytes).is_err());
    }
}
