use crate::samples::{fixture, made_up, patched};
use proptest::prelude::*;
use shearline_formats::{Cause, Format, Warning, read_record};
use shearline_signal::Seconds;
use shearline_testkit::seeded;

/// Where the fixtures of whole numbers state the size of their data.
const DATA_SIZE: usize = 40;

#[test]
fn every_width_gives_what_python_was_given() {
    for (name, bits, full_scale) in
        [("pcm8", 8, 7), ("pcm16", 16, 15), ("pcm24", 24, 23), ("pcm32", 32, 31), ("float32", 8, 0)]
    {
        let file = fixture(&format!("{name}.wav"));
        let record = read_record(name, &file).unwrap();
        let [left, right] = &record.channels[..] else { panic!("{name}") };
        assert_eq!((left.stored(), right.stored()), (made_up(0, bits), made_up(1, bits)), "{name}");
        assert_eq!(
            (right.start, right.interval, right.scale),
            (Seconds(0.0), Seconds(0.000_125), 0.5_f64.powi(full_scale))
        );
        assert_eq!((record.format, record.warnings.len()), (Format::Wav, 0));
    }
}

#[test]
fn a_size_left_open_takes_the_rest_and_a_cut_is_named() {
    let file = fixture("pcm16.wav");
    for size in [[0; 4], [0xFF; 4]] {
        let open = patched(file.clone(), &[(DATA_SIZE, &size)]);
        assert_eq!(read_record("", &open).unwrap().channels[1].stored(), made_up(1, 16));
    }
    let warnings = read_record("", &file[..file.len() - 5]).unwrap().warnings;
    assert_eq!(warnings, [Warning::CutTrace { trace: 1, found: 128, expected: 130 }]);
}

#[test]
fn oversized_claims_and_compression_are_refused() {
    let refusal = |patch| read_record("", &patched(fixture("pcm16.wav"), &[patch])).unwrap_err().cause;
    assert_eq!(refusal((DATA_SIZE, &[0, 0, 0, 0x40])), Cause::TooManySamples { trace: 1, count: 1 << 28 });
    assert!(refusal((20, &[0x11])).to_string().contains("compressed WAV"));
    assert!(refusal((22, &[0xFF, 0xFF])).to_string().contains("65535 channels in 4 bytes"));
}

/// Floats under an extensible header, after a chunk of any length.
fn extensible(channels: u16, samples: &[f32], note: &[u8]) -> Vec<u8> {
    let chunk =
        |name: &[u8], body: &[u8]| [name, &(body.len() as u32).to_le_bytes(), body, &[0][..body.len() % 2]].concat();
    let format = [
        0xFFFE,
        channels,
        48_000,
        0,
        0,
        0,
        4 * channels,
        32,
        22,
        32,
        0,
        0,
        3,
        0,
        0,
        0x10,
        0x80,
        0xAA00,
        0x3800,
        0x719B,
    ];
    let data: Vec<u8> = samples.iter().flat_map(|sample| sample.to_le_bytes()).collect();
    let chunks =
        [chunk(b"JUNK", note), chunk(b"fmt ", format.map(u16::to_le_bytes).as_flattened()), chunk(b"data", &data)];
    chunk(b"RIFF", &[b"WAVE", &chunks.concat()[..], &chunk(b"LIST", note)].concat())
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn channels_take_turns(channels in 1..7_usize, samples in prop::collection::vec(-1.0..1.0_f32, 60), note in ".{0,9}") {
        let file = extensible(channels as u16, &samples, note.as_bytes());
        let record = read_record("", &file).unwrap();
        assert_eq!(record.channels.len(), channels);
        for (index, channel) in record.channels.iter().enumerate() {
            let own: Vec<f32> = samples.iter().copied().skip(index).step_by(channels).collect();
            assert_eq!((channel.trace().samples, channel.interval), (own, Seconds(1.0 / 48_000.0)));
        }
    }
}
