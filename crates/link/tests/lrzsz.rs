//! Reception from lrzsz, an independent implementation, over pipes.

use crate::support::*;
use shearline_link::{Event, LinkError, Protocol};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

/// Shorter than a real tick, so that time-outs pass quickly.
const TICK: Duration = Duration::from_millis(100);

fn saved(test: &str, name: &str, bytes: &[u8]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(test);
    std::fs::create_dir_all(&folder).and_then(|()| std::fs::write(folder.join(name), bytes)).expect("a scratch file");
    folder.join(name)
}

/// Runs a sender until it exits. Returns what was received, and whether the sender was content.
fn receive(protocol: Protocol, command: &str, files: &[PathBuf], mut noise: Noise) -> (Vec<Event>, bool) {
    let mut words = command.split(' ');
    let mut command = Command::new(words.next().expect("a program"));
    command.args(words).args(files).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().expect("lrzsz, which scripts/test installs");
    let (mut to_sender, mut from_sender) = child.stdin.take().zip(child.stdout.take()).expect("pipes");
    let (arrive, arrivals) = mpsc::channel();
    std::thread::spawn(move || {
        let mut buffer = [0; 4096];
        while let Ok(count @ 1..) = from_sender.read(&mut buffer) {
            let _ = arrive.send(buffer[..count].to_vec());
        }
    });
    let (mut receiver, mut events) = (receiver(&settings(protocol)), Vec::new());
    for _ in 0..3000 {
        let output = match arrivals.recv_timeout(TICK) {
            Ok(bytes) => receiver.feed(&noise.apply(&bytes)),
            Err(RecvTimeoutError::Timeout) => receiver.tick(),
            Err(RecvTimeoutError::Disconnected) => break,
        };
        // The sender may have exited.
        let _ = to_sender.write_all(&output.reply);
        events.extend(output.events);
    }
    drop(to_sender);
    (events, child.wait().is_ok_and(|status| status.success()))
}

const SENDERS: [(Protocol, &str); 9] = [
    (Protocol::Zmodem, "sz"),
    (Protocol::Zmodem, "sz --escape"),
    (Protocol::Zmodem, "sz --16-bit-crc --windowsize 2048"),
    (Protocol::Zmodem, "sz --start-8k"),
    (Protocol::Ymodem, "sb"),
    (Protocol::Ymodem, "sb -k"),
    (Protocol::Xmodem, "sx"),
    (Protocol::Xmodem, "sx -k"),
    (Protocol::XmodemChecksum, "sx"),
];

#[test]
fn every_sender_delivers_intact() {
    let file = seg2(1500, 1);
    let path = [saved("intact", "1001.sg2", &file)];
    for (protocol, command) in SENDERS {
        let (events, content) = receive(protocol, command, &path, Noise::default());
        assert!(content && records(&events) == [&file], "{command}: {:?}", failures(&events));
    }
}

#[test]
fn every_sender_repeats_what_was_damaged() {
    let file = seg2(1500, 1);
    let path = [saved("damaged", "1001.sg2", &file)];
    for (protocol, command) in SENDERS {
        let noise = Noise::new(vec![
            (40, Harm::Flip(2)),
            (3000, Harm::Flip(0x20)),
            (9000, Harm::Drop),
            (15_000, Harm::Insert(7)),
        ]);
        let (events, content) = receive(protocol, command, &path, noise);
        assert!(content && records(&events) == [&file], "{command}: {:?}", failures(&events));
        assert!(events.contains(&Event::Retried), "{command}");
    }
}

#[test]
fn batches_keep_their_names_and_order() {
    let files = [("b.sg2", seg2(100, 1)), ("empty", Vec::new()), ("a.sg2", seg2(700, 2))];
    let paths = files.each_ref().map(|(name, bytes)| saved("batch", name, bytes));
    let expected = files.map(|(name, bytes)| Event::Record { name: Some(name.into()), bytes });
    for (protocol, command) in [(Protocol::Zmodem, "sz"), (Protocol::Ymodem, "sb -k")] {
        let (mut events, content) = receive(protocol, command, &paths, Noise::default());
        events.retain(|event| *event != Event::Retried);
        assert!(content && events == expected, "{command}: {:?}", failures(&events));
    }
}

#[test]
fn a_file_past_the_limit_is_refused_before_any_of_it_is_sent() {
    let small = seg2(10, 1);
    let paths = [saved("limit", "huge.sg2", &[]), saved("limit", "small.sg2", &small)];
    std::fs::File::create(&paths[0]).unwrap().set_len((256 << 20) + 1).unwrap();
    let (skipped, _) = receive(Protocol::Zmodem, "sz", &paths, Noise::default());
    let (cancelled, _) = receive(Protocol::Ymodem, "sb", &paths[..1], Noise::default());
    std::fs::remove_file(&paths[0]).unwrap();
    assert_eq!(records(&skipped), [&small]);
    for events in [skipped, cancelled] {
        assert!(matches!(failures(&events)[..], [LinkError::TooLarge { name, .. }, ..] if name == "huge.sg2"));
    }
}
