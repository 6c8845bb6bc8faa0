use crate::samples::{patched, segy, segy_trace};
use shearline_formats::{Cause, Format, HeaderConflict, Location, Warning, read_record};
use shearline_signal::{Component, Metres, Seconds};

const REVISION: usize = 3500;
const LIKE_TRACES: (usize, &[u8]) = (3503, &[1]);

/// One trace of 200 samples at 250 µs.
fn revision(revision: u8, words: &[(usize, i16)]) -> Vec<u8> {
    patched(segy(3, 200, 250, &segy_trace(words, &[0; 400])), &[(REVISION, &[revision])])
}

fn timing(file: &[u8]) -> (Seconds, Seconds, Vec<Warning>) {
    let record = read_record("", file).unwrap();
    (record.channels[0].start, record.channels[0].interval, record.warnings)
}

#[test]
fn ibm_floats_have_their_textbook_values() {
    let file = segy(1, 2, 250, &segy_trace(&[], &[0xC2, 0x76, 0xA0, 0x00, 0x42, 0x01, 0x00, 0x00]));
    let record = read_record("", &file).unwrap();
    assert_eq!((record.format, record.keywords.get("TEXT_HEADER")), (Format::SegY, Some("C1 a")));
    assert_eq!(record.channels[0].stored(), [-118.625, 1.0]);
}

#[test]
fn scalars_apply_to_the_delay_and_the_elevations() {
    let words = [(108, -5), (214, -10), (40, -1), (42, -1250), (68, -100), (38, 3)];
    let file = revision(1, &words);
    let channel = read_record("", &file).unwrap().channels.remove(0);
    assert_eq!((channel.start, channel.interval), (Seconds(-0.0005), Seconds(0.00025)));
    assert_eq!(channel.receiver, Some(Location::Point { x: Metres(3.0), y: Metres(0.0), z: Metres(-12.5) }));
}

#[test]
fn the_sample_count_that_fits_the_file_is_taken() {
    for (in_file, in_trace) in [(4, 9), (9, 4), (4, 0), (0, 4)] {
        let file = segy(3, in_file, 250, &segy_trace(&[(114, in_trace)], &[0; 8]).repeat(3));
        let record = read_record("", &file).unwrap();
        assert_eq!(record.channels.iter().map(|channel| channel.sample_count()).collect::<Vec<_>>(), [4; 3]);
    }
}

#[test]
fn a_rounded_interval_and_a_cut_are_warned_of() {
    let file = segy(3, 4, 62, &segy_trace(&[], &[0; 6]));
    let expected = [
        Warning::CutTrace { trace: 1, found: 3, expected: 4 },
        Warning::RoundedInterval { stated: Seconds(62e-6), likely: Seconds(62.5e-6) },
    ];
    assert_eq!(read_record("", &file).unwrap().warnings, expected);
}

#[test]
fn seismic_unix_is_told_from_its_trace_lengths() {
    let file = segy_trace(&[(114, 2), (116, 125)], &[1.5_f32, -2.0].map(f32::to_be_bytes).concat()).repeat(2);
    let record = read_record("", &file).unwrap();
    assert_eq!((record.format, record.channels[1].stored()), (Format::SeismicUnix, vec![1.5, -2.0]));
    assert!(read_record("", &file[1..]).is_err());
}

#[test]
fn only_an_interval_that_nobody_would_choose_counts_as_rounded() {
    let likely = |micros| match timing(&segy(3, 4, micros, &segy_trace(&[], &[0; 8]))).2[..] {
        [Warning::RoundedInterval { likely, .. }] => Some((1.0 / likely.0).round()),
        _ => None,
    };
    assert_eq!([12, 13, 19, 21, 31, 63].map(likely), [80e3, 80e3, 51.2e3, 48e3, 32e3, 16e3].map(Some));
    assert_eq!([10, 20, 25, 50, 64, 125, 250].map(likely), [None; 7]);
}

#[test]
fn of_two_intervals_the_file_header_prevails_where_it_says_that_traces_are_alike() {
    let (file, trace) = (Seconds(250e-6), Seconds(200e-6));
    let differing = revision(1, &[(116, 200)]);
    for (bytes, used) in [(patched(differing.clone(), &[LIKE_TRACES]), file), (differing, trace)] {
        let conflict = Warning::HeaderConflict(HeaderConflict::Interval { file, trace, used });
        assert_eq!(timing(&bytes), (Seconds(0.0), used, vec![conflict]));
    }
}

#[test]
fn lag_times_stand_in_for_a_delay_left_at_zero() {
    let start = |a, b, delay| {
        let (start, _, warnings) = timing(&revision(1, &[(104, a), (106, b), (108, delay)]));
        (start.millis(), matches!(warnings[..], [Warning::HeaderConflict(HeaderConflict::Start { .. })]))
    };
    assert_eq!([start(10, 0, 0), start(8, 2, 0), start(10, 0, -5)], [(-10.0, true), (-10.0, true), (-5.0, true)]);
    assert_eq!([start(10, 0, -10), start(7, -22_950, 0)], [(-10.0, false), (0.0, false)]);
}

#[test]
fn revision_0_has_no_time_scalar() {
    assert_eq!(timing(&revision(0, &[(108, -10), (214, 2)])), (Seconds(-0.01), Seconds(250e-6), vec![]));
    let conflict = HeaderConflict::TimeScalar { scaled: Seconds(-0.001), used: Seconds(-0.01) };
    assert_eq!(timing(&revision(0, &[(108, -10), (214, -10)])).2, [Warning::HeaderConflict(conflict)]);
}

#[test]
fn a_trace_gives_its_record_component_weight_ground_and_clock_time() {
    let words =
        [(10, 101), (28, 14), (168, 3), (42, 88), (46, 100), (156, 2018), (158, 66), (160, 3), (162, 12), (164, 45)];
    let file = revision(1, &words);
    let record = read_record("", &file).unwrap();
    let channel = &record.channels[0];
    assert_eq!((channel.field_record, channel.component, channel.scale), (Some(101), Some(Component::H1), 0.125));
    assert_eq!((channel.ground_elevation, record.recorded_at), (Some(Metres(100.0)), Some(1_520_392_365.0)));
    assert_eq!(channel.receiver, Some(Location::Point { x: Metres(0.0), y: Metres(0.0), z: Metres(-12.0) }));
}

#[test]
fn an_offset_that_the_coordinates_contradict_is_named() {
    let warnings = |offset| timing(&revision(1, &[(38, offset), (40, -1), (42, -12), (74, 5)])).2;
    assert_eq!([0, 5, 12, 13].map(|offset| warnings(offset).len()), [0; 4]);
    let conflict = HeaderConflict::Offset { stated: Metres(2.0), used: Metres(5.0) };
    assert_eq!(warnings(2), [Warning::HeaderConflict(conflict)]);
}

#[test]
fn revision_2_has_exact_intervals_long_traces_and_more_headers() {
    let count = 70_000_u32;
    let extension = patched(vec![0; 240], &[(32, &(-2.25_f64).to_be_bytes()), (232, b"SEG00001")]);
    let trace = segy_trace(&[(116, 62)], &[extension, vec![0; 240], vec![7; count as usize]].concat());
    let texts = [format!("{:3200}", "((Client: a))"), format!("{:3200}", "((SEG: EndText))")];
    let file = segy(8, 1, 55, &[texts.concat().as_bytes(), &trace, &trace, texts[0].as_bytes()].concat());
    let words: [(usize, &[u8]); 6] = [
        (3268, &count.to_be_bytes()),
        (3272, &62.5_f64.to_be_bytes()),
        (3296, &[1, 2, 3, 4]),
        (REVISION, &[2]),
        (3504, &[0xFF; 2]),
        (3531, &[1]),
    ];
    // Revision 2.1 moved the count of extra headers.
    for extra in [&[(3509, &[2_u8][..])][..], &[(3501, &[1]), (3507, &[2])]] {
        let file = patched(patched(file.clone(), &words), extra);
        let record = read_record("", &file).unwrap();
        let [_, last] = &record.channels[..] else { panic!("{:?}", record.warnings) };
        assert_eq!((last.interval, record.warnings.len()), (Seconds(62.5e-6), 0));
        assert!(last.stored() == vec![7.0; count as usize]);
        assert_eq!(last.receiver, Some(Location::Point { x: Metres(0.0), y: Metres(0.0), z: Metres(-2.25) }));
    }
    let oversized = patched(patched(file, &words), &[(3268, &[0x7F; 4]), (3504, &[0, 2]), (10_114, &[0; 2])]);
    assert!(matches!(read_record("", &oversized).unwrap_err().cause, Cause::TooManySamples { .. }));
}

#[test]
fn further_sample_formats_have_their_widths_and_signs() {
    let formats = [
        (7, 3, -2.0),
        (9, 8, -2.0),
        (10, 4, 4_294_967_294.0),
        (11, 2, 65_534.0),
        (15, 3, 16_777_214.0),
        (16, 1, 254.0),
    ];
    for (code, width, value) in formats {
        let file = segy(code, 2, 250, &segy_trace(&[], &(-2_i64).to_be_bytes()[8 - width..].repeat(2)));
        assert_eq!(read_record("", &file).unwrap().channels[0].stored(), [value; 2], "{code}");
    }
}
