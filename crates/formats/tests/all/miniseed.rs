use crate::samples::{fixture, made_up, patched};
use proptest::prelude::*;
use shearline_formats::{Cause, Format, Warning, read_record};
use shearline_signal::{Component, Seconds};
use shearline_testkit::{assert_near, seeded};

const INTERVAL: Seconds = Seconds(0.000_125);
const PACKET: usize = 256;
/// 29 February 2024, 10:20:30.250125.
const START: f64 = 1_709_202_030.250_125;

#[test]
fn every_encoding_gives_what_obspy_was_given() {
    for encoding in ["int16", "int32", "float32", "float64", "steim1", "steim2"] {
        for name in ["be", "le"].map(|order| format!("{encoding}_{order}.mseed")) {
            let file = fixture(&name);
            let record = read_record(&name, &file).unwrap();
            let [z] = &record.channels[..] else { panic!("{name}") };
            assert_eq!(z.stored(), made_up(0, if encoding == "int16" { 16 } else { 29 }), "{name}");
            assert_eq!((z.start, z.interval, z.component), (Seconds(0.0), INTERVAL, Some(Component::Z)));
            assert_eq!((record.format, &record.warnings[..]), (Format::MiniSeed, &[][..]), "{name}");
            assert_near(record.recorded_at.unwrap(), START, 1e-6);
        }
    }
}

#[test]
fn version_3_gives_what_simplemseed_was_given() {
    let file = fixture("version3.mseed");
    let record = read_record("", &file).unwrap();
    let [z, north] = &record.channels[..] else { panic!() };
    assert_eq!((z.stored(), north.stored()), (made_up(0, 16), made_up(1, 16)));
    assert_eq!((north.keywords.get("SEED_ID"), north.component), (Some("XX.BH1..GPN"), Some(Component::H1)));
    assert_eq!((z.interval, record.warnings.len()), (INTERVAL, 0));
    assert_near(record.recorded_at.unwrap(), START, 1e-6);
}

#[test]
fn a_gap_and_an_overlap_are_named_and_later_samples_keep_their_times() {
    let (gap, overlap) = (fixture("gap.mseed"), fixture("overlap.mseed"));
    let (record, mut expected) = (read_record("", &overlap).unwrap(), made_up(0, 16));
    assert_eq!(record.channels[0].stored(), expected);
    assert_eq!(record.warnings, [Warning::Overlap { trace: 1, at: INTERVAL * 45.0, length: INTERVAL * 5.0 }]);

    let record = read_record("", &gap).unwrap();
    (1..4).for_each(|step| expected[49 + step] = expected[49] + (expected[53] - expected[49]) * step as f64 / 4.0);
    assert_eq!(record.channels[0].stored(), expected);
    assert_eq!(record.warnings, [Warning::Gap { trace: 1, at: INTERVAL * 50.0, length: INTERVAL * 3.0 }]);
}

#[test]
fn a_pause_of_seconds_begins_another_field_record() {
    let file = fixture("two_blows.mseed");
    let record = read_record("", &file).unwrap();
    let found: Vec<_> = record.channels.iter().map(|c| (c.field_record, c.start.0, c.sample_count())).collect();
    assert_eq!(found, [(Some(1), 0.0, 130), (Some(2), 0.0, 130)]);
    assert_near(record.channels[1].recorded_at.unwrap(), START + 5.0, 1e-6);
    assert_eq!(record.warnings, [Warning::SeparateRecordings { count: 2 }]);
}

#[test]
fn damage_is_named() {
    let file = fixture("steim2_be.mseed");
    let warnings = |file: &[u8]| read_record("", file).unwrap().warnings;
    assert_eq!(warnings(&patched(file.clone(), &[(79, &[0x55])])), [Warning::FailedCheck { trace: 1 }]);
    assert_eq!(warnings(&file[..PACKET + 100]), [Warning::UnreadBytes { offset: PACKET, count: 100 }]);
    let blank = format!("{:PACKET$}", "000009");
    assert_eq!(warnings(&[blank.as_bytes(), &file, blank.as_bytes()].concat()), []);
    assert_eq!(read_record("", &file[..100]).unwrap_err().cause, Cause::Cut { length: 100 });
}

#[test]
fn oversized_claims_are_refused() {
    let file = patched(fixture("version3.mseed"), &[(24, &[0xFF; 4])]);
    assert!(matches!(read_record("", &file).unwrap_err().cause, Cause::TooManySamples { trace: 1, .. }));
    // The second packet comes 0.7 s late, which is forty times what the file holds.
    let file = patched(fixture("gap.mseed"), &[(PACKET + 28, &9500_u16.to_be_bytes())]);
    assert!(read_record("", &file).unwrap_err().to_string().contains("a gap of 0.6"));
}

fn packets() -> Vec<Vec<u8>> {
    fixture("three.mseed").chunks(PACKET).map(<[u8]>::to_vec).collect()
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn packets_in_any_order_give_the_same_channels(packets in Just(packets()).prop_shuffle()) {
        let file = packets.concat();
        let record = read_record("", &file).unwrap();
        assert_eq!((record.channels.len(), record.warnings.len()), (3, 0));
        for (number, component, late) in [(0, Component::H2, 0.0), (1, Component::H1, 0.0), (2, Component::Z, 4.0)] {
            let channel = record.channels.iter().find(|channel| channel.component == Some(component)).unwrap();
            assert_eq!((channel.stored(), channel.start), (made_up(number, 29), INTERVAL * late));
        }
    }
}
