use crate::samples::{segy, segy_trace};
use shearline_formats::{Format, Location, Warning, read_record};
use shearline_signal::{Metres, Seconds};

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
    let file = segy(3, 4, 250, &segy_trace(&words, &[0; 8]));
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
