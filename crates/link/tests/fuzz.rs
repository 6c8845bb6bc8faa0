//! No input may make a receiver or a sender panic, or make up a file.

use crate::files::harms;
use crate::support::*;
use proptest::prelude::*;
use shearline_link::{Protocol, Sender};
use shearline_testkit::seeded;

/// Random bytes seldom get past a first header, so pieces of each protocol are mixed in.
fn pieces() -> impl Strategy<Value = Vec<Vec<u8>>> {
    let known: Vec<&[u8]> = vec![
        b"**\x18B00000000000000\r\x8a\x11",
        b"*\x18C",
        b"\x18h",
        b"\x18\x18",
        b"\x01\x01\xfe",
        b"\x04",
        b"U:\x01\x00\x04\x00\x01\x00",
        b"G\x00\x00\x18\0\0\0\0\0\0\0\0\0\0\0\0\0\x64\x01\0\0\0\0\0\0\0\0\0\x00\xc4",
        b"1,2,3,4\n",
        b"1e38;-1e38\n",
        b"",
    ];
    let piece = prop_oneof![prop::sample::select(known).prop_map(Vec::from), prop::collection::vec(any::<u8>(), 1..80)];
    prop::collection::vec(piece, 0..60)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn garbage_makes_no_file(pieces in pieces()) {
        for protocol in Protocol::ALL {
            let (mut receiver, mut sender) = (receiver(&settings(protocol)), Sender::new(&settings(protocol)).unwrap());
            sender.send("a", if protocol.is_stream() { b"" } else { b"data" }).ok();
            for piece in &pieces {
                sender.feed(piece);
                let output = if piece.is_empty() { receiver.tick(); receiver.tick() } else { receiver.feed(piece) };
                prop_assert!(records(&output.events).is_empty(), "{protocol:?}");
            }
            prop_assert!(receiver.scope().len() <= 32);
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_clean_record_follows_any_damaged_one(
        protocol in prop::sample::select(&Protocol::ALL[..]), forward in harms(300), back in harms(30),
    ) {
        let mut line = Line { forward: Noise::new(forward), back: Noise::new(back), ..Line::new(&settings(protocol)) };
        line.send("a.sg2", &seg2(1280, 1));
        line.fall_silent();
        (line.forward, line.back, line.events) = Default::default();
        line.send("b.sg2", &seg2(1280, 2));
        prop_assert_eq!(records(&line.events).len(), 1);
    }
}
