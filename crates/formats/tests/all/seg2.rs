use crate::samples::{seg2, strings};
use proptest::prelude::*;
use shearline_formats::*;
use shearline_signal::{Metres, Seconds, Trace};
use shearline_testkit::seeded;

const INTERVAL: &str = "SAMPLE_INTERVAL 0.001";

fn three_traces() -> Vec<u8> {
    let trace = Trace { start: Seconds(0.0), interval: Seconds(0.001), samples: vec![1.0; 10] };
    write_seg2(&Keywords::default(), &vec![(trace, Keywords::default()); 3]).unwrap()
}

fn refusal(bytes: &[u8]) -> Cause {
    read_record("a.dat", bytes).unwrap_err().cause
}

#[test]
fn packed_samples_are_ones_complement() {
    let file = seg2(&[], &[INTERVAL], 3, 4, &[0x00, 0x10, 0x4A, 0x04, 0xB6, 0xD1, 0x75, 0x9B, 0x10, 0xB1]);
    assert_eq!(read_record("", &file).unwrap().channels[0].stored(), [1098.0, -11849.0, -25738.0, -40414.0]);
}

#[test]
fn traces_are_descaled_to_one_blow_and_a_stack_of_zero_is_warned_of() {
    for (stack, expected, warnings) in [("STACK 4", [1.0, -0.25], 0), ("STACK 0", [4.0, -1.0], 1)] {
        let file = seg2(&[], &["DESCALING_FACTOR   5.0E-001", INTERVAL, stack], 1, 2, &[8, 0, 0xFE, 0xFF]);
        let record = read_record("", &file).unwrap();
        assert_eq!((record.channels[0].trace().samples, record.warnings.len()), (expected.to_vec(), warnings));
        assert_eq!(record.channels[0].stored(), [8.0, -2.0]);
    }
}

#[test]
fn locations_follow_the_units_after_a_miscounted_string() {
    let mut list = strings(&["PROJECT Gü", "UNITS FEET"]);
    list[0] -= 1;
    let file = seg2(&list, &["RECEIVER_LOCATION 0 0 -100", INTERVAL, "SOURCE_LOCATION 10"], 1, 2, &[0; 4]);
    let channel = read_record("", &file).unwrap().channels.remove(0);
    assert_eq!(channel.receiver, Some(Location::Point { x: Metres(0.0), y: Metres(0.0), z: Metres(-30.48) }));
    assert_eq!(channel.source, Some(Location::Along(Metres(3.048))));
}

#[test]
fn only_the_summit_x_one_has_its_delay_reversed() {
    for (instrument, start) in [("INSTRUMENT SUMMIT X One", -0.002), ("INSTRUMENT DMT_SUMMIT", 0.002)] {
        let file = seg2(&strings(&[instrument]), &["DELAY 0.002", INTERVAL], 1, 4, &[0; 8]);
        assert_eq!(read_record("", &file).unwrap().channels[0].start, Seconds(start));
    }
}

#[test]
fn samples_that_are_not_numbers_become_zero_with_a_warning() {
    let file = seg2(&[], &[INTERVAL], 4, 3, &[f32::NAN, 2.0, f32::INFINITY].map(f32::to_le_bytes).concat());
    let record = read_record("", &file).unwrap();
    assert_eq!(record.channels[0].trace().samples, [0.0, 2.0, 0.0]);
    assert_eq!(record.warnings, [Warning::NotFinite { trace: 1, count: 2 }]);
}

#[test]
fn bad_files_are_refused_with_their_name_and_the_cause() {
    assert_eq!(read_record("a.dat", b"").unwrap_err().to_string(), "a.dat: the file is empty");
    assert_eq!(refusal(b"U: is the drive with the records on it"), Cause::NotARecord);
    assert_eq!(refusal(&three_traces()[..60]), Cause::Cut { length: 60 });
    assert_eq!(refusal(&seg2(&[], &["SAMPLE_INTERVAL 0"], 1, 2, &[0; 4])), Cause::NoInterval { trace: 1 });
    assert!(refusal(&seg2(&[], &["DELAY soon", INTERVAL], 1, 2, &[0; 4])).to_string().contains("DELAY"));
}

#[test]
fn headers_that_claim_too_much_are_refused() {
    let greedy = seg2(&[], &[INTERVAL], 5, u32::MAX, &[0; 8]);
    assert_eq!(refusal(&greedy), Cause::TooManySamples { trace: 1, count: u32::MAX.into() });
    let mut shared_block = three_traces();
    shared_block.copy_within(32..36, 40);
    assert_eq!(refusal(&shared_block), Cause::Overlap { first: 1, second: 3 });
    let too_large = refusal(&vec![0; Limit::FileBytes.most() as usize + 1]);
    assert_eq!(too_large.to_string(), "257 MB is past the limit of 256 MB a file");
}

#[test]
fn a_cut_file_keeps_the_traces_before_the_cut() {
    let file = three_traces();
    let record = read_record("", &file[..file.len() - 50]).unwrap();
    assert_eq!((record.channels.len(), record.warnings), (2, vec![Warning::MissingTraces { found: 2, expected: 3 }]));
}

#[test]
fn the_length_is_never_overstated_while_a_file_arrives() {
    let file = three_traces();
    for arrived in 0..file.len() {
        match seg2_length(&file[..arrived]).unwrap() {
            Seg2Length::AtLeast(needed) => assert!(arrived < needed && needed <= file.len()),
            Seg2Length::Exactly(length) => assert_eq!(length, file.len()),
        }
    }
    assert_eq!(seg2_length(&file.repeat(2)), Ok(Seg2Length::Exactly(file.len())));
    assert_eq!(seg2_length(b"x"), Err(Cause::NotARecord));
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn what_is_written_reads_back(
        samples in prop::collection::vec(prop::collection::vec(-1e30_f32..1e30, 1..40), 1..5),
        start in -1.0..1.0,
        interval in 1e-6..1e-2,
        client in "[a-zé孔=\"]{1,9}(\n[a-z]{1,5})?",
    ) {
        let trace = |samples| Trace { start: Seconds(start), interval: Seconds(interval), samples };
        let keywords = Keywords::default().with("CLIENT", &client);
        let traces: Vec<_> = samples.into_iter().map(|samples| (trace(samples), keywords.clone())).collect();
        let file = write_seg2(&keywords, &traces).unwrap();
        let record = read_record("", &file).unwrap();
        prop_assert_eq!(&record.keywords, &keywords);
        let read: Vec<_> = record.channels.iter().map(Channel::trace).collect();
        prop_assert_eq!(read, traces.into_iter().map(|(trace, _)| trace).collect::<Vec<_>>());
    }
}
