//! GCF's acknowledgements, and blocks written by real instruments.

use crate::support::*;
use shearline_link::{Event, LinkError, Protocol, Receiver, Settings};
use shearline_testkit::shared_dir;

fn frame(sequence: u8, block: &[u8]) -> Vec<u8> {
    let mut frame = [&[b'G', sequence][..], &(block.len() as u16).to_be_bytes(), block].concat();
    frame.extend((frame.iter().map(|&byte| u32::from(byte)).sum::<u32>() as u16).to_be_bytes());
    frame
}

/// A second of `value` at 100 Hz.
fn second(stream: &str, time: u32, value: i32) -> Vec<u8> {
    let id = u32::from_str_radix(stream, 36).expect("base 36");
    let header = [1, id, time, 100 << 16 | 4 << 8 | 25].map(u32::to_be_bytes).concat();
    [&header[..], &value.to_be_bytes(), &[0; 100], &value.to_be_bytes()].concat()
}

fn listening_to(streams: &str) -> Receiver {
    let mut settings = Settings { gcf_streams: streams.into(), ..settings(Protocol::Gcf) };
    settings.trigger.channel = settings.gcf_streams.split(' ').count();
    settings.trigger.level = 1e5;
    receiver(&settings)
}

#[test]
fn replies_carry_the_stream_id_and_the_block_to_go_back_to() {
    // The ID is 0x15A0BA00.
    let (mut receiver, block) = (listening_to("N"), |time| second("6018N4", time, 0));
    assert_eq!(receiver.feed(&frame(255, &block(0))).reply, [1, 0x00, 0, 0xBA, 0xA0, 0x15]);
    assert_eq!(receiver.feed(&frame(255, &block(0))).reply[0], 1, "a repeat is acknowledged");
    let mut damaged = frame(0, &block(1));
    damaged[50] ^= 4;
    assert_eq!(receiver.feed(&damaged).reply, [2, 0x00, 0, 0xBA, 0xA0, 0x15]);
    assert_eq!(receiver.feed(&frame(0, &block(1))).reply[0], 1);
    assert_eq!(receiver.feed(&frame(3, &block(4))).reply[..3], [2, 0x00, 1], "blocks 1 and 2 were missed");
}

#[test]
fn channels_line_up_by_time_stamp_and_a_jump_spoils_the_blow() {
    let blocks = [("Z", 8, 8), ("Z", 9, 9), ("Z", 10, 10), ("Z", 11, 11), ("X", 10, 0), ("X", 11, 900_000)];
    let feed = |receiver: &mut Receiver, blocks: &[(&str, u32, i32)]| {
        let frames = blocks
            .iter()
            .zip(0..)
            .flat_map(|(&(c, time, value), i)| frame(i, &second(&format!("SIM1{c}0"), time, value)));
        receiver.feed(&frames.collect::<Vec<_>>()).events
    };
    let events = feed(&mut listening_to("Z X"), &blocks);
    assert_eq!(traces(records(&events)[0])[0].samples[..4], [10.0, 10.0, 11.0, 11.0]);

    let mut settings = Settings { gcf_streams: "Z X".into(), ..settings(Protocol::Gcf) };
    (settings.trigger.channel, settings.trigger.length.0) = (2, 1.5);
    let events = feed(&mut receiver(&settings), &[&blocks[..], &[("Z", 13, 13), ("X", 13, 0)]].concat());
    assert!(matches!(events[..], [Event::Failed(LinkError::GapInRecord(_))]));
}

#[test]
fn a_stream_that_never_comes_is_named() {
    let frames: Vec<_> = (0..100).flat_map(|i| frame(i, &second("6018Z4", i.into(), 0))).collect();
    let events = listening_to("Z X").feed(&frames).events;
    assert_eq!(failures(&events), [&LinkError::MissingStream { wanted: "X".into(), seen: "6018Z4".into() }]);
}

#[test]
fn status_blocks_are_text() {
    let block = [&[0; 15][..], &[2], b"GPS ok\r\n"].concat();
    assert_eq!(listening_to("Z").feed(&frame(0, &block)).events, [Event::Status("GPS ok".into())]);
}

/// The rates, and the sum of the last second of each block, are what ObsPy 1.5.2 reads from the same files.
#[test]
fn real_blocks_decode_as_obspy_reads_them() {
    let Some(shared) = shared_dir() else { return };
    for (name, rate, sums) in
        [("20160603_1910n.gcf", 500, [-24_810_949, -24_810_736]), ("20160603_1955n.gcf", 100, [-4_933_541, -4_933_681])]
    {
        let mut receiver = listening_to("N");
        let file = std::fs::read(shared.join("field-data/gcf").join(name)).unwrap();
        for ((block, sequence), sum) in file.chunks(1024).zip(0..).zip(sums) {
            let output = receiver.feed(&frame(sequence, block));
            assert_eq!((output.reply[0], output.events), (1, Vec::new()));
            let last_second = &receiver.scope()[0];
            assert_eq!((last_second.samples.len(), last_second.interval.0), (rate, 1.0 / rate as f64));
            assert_eq!(last_second.samples.iter().map(|&sample| sample as i64).sum::<i64>(), sum, "{name}");
        }
    }
}
