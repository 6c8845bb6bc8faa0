use crate::samples::{fixture, made_up, patched};
use proptest::prelude::*;
use shearline_formats::{Cause, Format, Location, Warning, read_record};
use shearline_signal::{Component, Metres, Seconds};
use shearline_testkit::{assert_near, seeded};

const UNSET: [u8; 4] = (-12345.0_f32).to_le_bytes();

#[test]
fn both_byte_orders_give_what_obspy_was_given() {
    for file in ["be.sac", "le.sac"].map(fixture) {
        let record = read_record("", &file).unwrap();
        let channel = &record.channels[0];
        assert_eq!((record.format, record.warnings.len(), channel.stored()), (Format::Sac, 0, made_up(0, 8)));
        assert_eq!((channel.interval, channel.component), (Seconds(0.000_125), Some(Component::H2)));
        assert_eq!(channel.receiver, Some(Location::Point { x: Metres(0.0), y: Metres(0.0), z: Metres(-12.5) }));
        assert_near(channel.start.0, -0.002, 1e-12);
        assert_near(channel.azimuth.unwrap().degrees(), 125.0, 1e-9);
        assert_near(record.recorded_at.unwrap(), 1_709_202_030.5, 1e-6);
    }
}

#[test]
fn without_an_origin_the_start_is_b_and_an_inclination_of_zero_is_vertical() {
    let file = patched(fixture("le.sac"), &[(28, &UNSET), (232, &[0; 4])]);
    let channel = read_record("", &file).unwrap().channels.remove(0);
    assert_eq!((channel.start, channel.component, channel.azimuth), (Seconds(0.248), Some(Component::Z), None));
}

#[test]
fn version_7_gives_its_longer_interval() {
    let exact = 1.0 / 48_000.0_f64;
    let mut file = patched(fixture("le.sac"), &[(0, &(exact as f32).to_le_bytes()), (304, &[7])]);
    file.extend(exact.to_le_bytes().into_iter().chain([0; 21 * 8]));
    assert_eq!(read_record("", &file).unwrap().channels[0].interval, Seconds(exact));
}

#[test]
fn oversized_claims_and_spectra_are_refused() {
    let refusal = |patch| read_record("", &patched(fixture("le.sac"), &[patch])).unwrap_err().cause;
    assert_eq!(refusal((316, &[0, 0, 0, 0x40])), Cause::TooManySamples { trace: 1, count: 1 << 30 });
    assert!(refusal((340, &[2])).to_string().contains("spectrum"));
    assert_eq!(refusal((0, &UNSET)), Cause::NoInterval { trace: 1 });
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn a_cut_file_keeps_the_samples_before_the_cut(kept in 72..200_usize) {
        let file = fixture("be.sac");
        let record = read_record("", &file[..632 + kept]).unwrap();
        assert_eq!(record.channels[0].stored(), made_up(0, 8)[..kept / 4]);
        assert_eq!(record.warnings, [Warning::CutTrace { trace: 1, found: kept / 4, expected: 50 }]);
    }
}
