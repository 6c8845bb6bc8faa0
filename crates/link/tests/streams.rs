//! Cutting streams into records.

use crate::files::harms;
use crate::support::*;
use proptest::prelude::*;
use shearline_link::{Event, FirstColumn, LinkError, Protocol, Receiver, Settings, Trigger, TriggerKind};
use shearline_signal::{Hertz, Seconds};
use shearline_testkit::{assert_near, seeded};

/// 1 kHz, with 5 samples before the trigger on channel 2 and 10 from it on.
fn short_records(first_column: FirstColumn) -> Settings {
    let trigger = Trigger {
        kind: TriggerKind::Switch,
        channel: 2,
        level: 50.0,
        pre_trigger: Seconds(0.005),
        length: Seconds(0.01),
    };
    Settings { trigger, first_column, sample_rate: Hertz(1000.0), ..settings(Protocol::Numbers) }
}

/// Channel 1 counts the samples. Channel 2 rests at 512 and drops for two samples at each blow.
fn lines(count: usize, blows: &[usize]) -> Vec<String> {
    let switch = |i: usize| if blows.iter().any(|blow| (*blow..blow + 2).contains(&i)) { 0 } else { 512 };
    (0..count).map(|i| format!("{i},{}\n", switch(i))).collect()
}

fn stamped(lines: Vec<String>, stamp: impl Fn(usize) -> usize) -> Vec<String> {
    lines.iter().enumerate().map(|(i, line)| format!("{},{line}", stamp(i))).collect()
}

fn receive(settings: &Settings, lines: &[String]) -> Vec<Event> {
    receiver(settings).feed(lines.concat().as_bytes()).events
}

/// The sample at time zero of each record.
fn zeros(events: &[Event]) -> Vec<f64> {
    records(events).iter().map(|file| traces(file)[0].at(Seconds(0.0)).round()).collect()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn time_zero_is_the_trigger_sample_whenever_bytes_arrive(blow in 20..200_usize, chunk in 1..300_usize) {
        let mut receiver = receiver(&short_records(FirstColumn::Channel));
        let mut events = Vec::new();
        for bytes in lines(300, &[blow, blow + 50]).concat().as_bytes().chunks(chunk) {
            events.extend(receiver.feed(bytes).events);
            events.extend((0..chunk % 7).flat_map(|_| receiver.tick().events));
        }
        prop_assert_eq!(zeros(&events), [blow as f64, blow as f64 + 50.0]);
        let first = traces(records(&events)[0]);
        prop_assert_eq!((first.len(), first[0].start, first[0].interval), (1, Seconds(-0.005), Seconds(0.001)));
        prop_assert_eq!(&first[0].samples, &(blow - 5..blow + 10).map(|i| i as f32).collect::<Vec<_>>());
    }

    #[test]
    fn gcf_noise_is_retried(harms in harms(20_000)) {
        let file = seg2(1280, 1);
        let mut clean = Line::new(&settings(Protocol::Gcf));
        clean.send("", &file);
        let mut noisy = Line { forward: Noise::new(harms), ..Line::new(&settings(Protocol::Gcf)) };
        noisy.send("", &file);
        prop_assert_eq!(records(&noisy.events), records(&clean.events));
        prop_assert_eq!(records(&noisy.events).len(), 1);
    }
}

#[test]
fn a_streamed_record_keeps_its_waveform_and_its_times() {
    let file = seg2(1280, 1);
    for protocol in [Protocol::Gcf, Protocol::Numbers] {
        let mut line = Line::new(&Settings { first_column: FirstColumn::Microseconds, ..settings(protocol) });
        line.send("", &file);
        line.send("", &file);
        assert_eq!((records(&line.events).len(), line.events.len()), (2, 2), "{protocol:?}");
        let (sent, received) = (traces(&file), traces(records(&line.events)[1]));
        assert_eq!((received.len(), received[0].start, received[0].samples.len()), (3, Seconds(-0.02), 1280));
        for (sent, received) in sent.iter().zip(&received) {
            let pairs = sent.samples.iter().zip(&received.samples);
            pairs.for_each(|(&sent, &counts)| assert_near(f64::from(counts) / 1e6, sent.into(), 1e-5));
        }
    }
}

#[test]
fn a_threshold_keeps_its_channel() {
    let mut settings = short_records(FirstColumn::Channel);
    settings.trigger.kind = TriggerKind::Threshold;
    let events = receive(&settings, &lines(100, &[40]));
    assert_eq!(traces(records(&events)[0])[1].samples[4..8], [512.0, 0.0, 0.0, 512.0]);
}

#[test]
fn a_bouncing_switch_makes_one_record() {
    assert_eq!(zeros(&receive(&short_records(FirstColumn::Channel), &lines(100, &[40, 44, 49, 56]))), [40.0]);
}

#[test]
fn a_damaged_line_spoils_only_its_own_blow() {
    for damaged in ["43,512 44,512\n", "4\u{FFFD},512\n", "43\n", &"1".repeat(5000)] {
        let mut lines = lines(200, &[40, 120]);
        lines[43] = damaged.into();
        let events = receive(&short_records(FirstColumn::Channel), &lines);
        assert_eq!(zeros(&events), [120.0], "{damaged}");
        assert!(matches!(failures(&events)[..], [LinkError::GapInRecord(_)]));
    }
}

#[test]
fn a_counter_reveals_a_lost_line_and_may_wrap() {
    let mut lines = stamped(lines(300, &[40, 250]), |i| i % 256);
    lines.remove(45);
    let events = receive(&short_records(FirstColumn::Counter), &lines);
    assert_eq!((zeros(&events), failures(&events).len()), (vec![250.0], 1));
}

#[test]
fn a_time_column_reveals_a_wrong_rate() {
    let events = receive(&short_records(FirstColumn::Microseconds), &stamped(lines(400, &[40, 300]), |i| i * 1250));
    assert!(records(&events).is_empty());
    assert_eq!(failures(&events), [&LinkError::WrongRate { found: 800.0, expected: 1000.0 }]);
}

#[test]
fn text_is_read_as_people_save_it() {
    let plain = lines(100, &[40]).concat();
    let utf16 = format!("\u{FEFF}{plain}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let titled = format!(
        "\u{FEFF}Digitizer 2.1 ready\r\n\r\nz;hammer\r\n{}",
        plain.replace(',', ",0;").replace('\n', "\r\n\r\n")
    );
    for text in [utf16, titled.into_bytes(), plain.replace('\n', "\r").into_bytes()] {
        assert_eq!(zeros(&receiver(&short_records(FirstColumn::Channel)).feed(&text).events), [40.0]);
    }
}

#[test]
fn a_hang_up_during_a_blow_is_reported() {
    let mut receiver = receiver(&short_records(FirstColumn::Channel));
    receiver.feed(lines(45, &[40]).concat().as_bytes());
    assert!(matches!(failures(&receiver.hang_up())[..], [LinkError::GapInRecord(_)]));
}

#[test]
fn a_missing_trigger_channel_is_reported_once_and_the_scope_still_runs() {
    let mut receiver = receiver(&Settings { sample_rate: Hertz(1000.0), ..settings(Protocol::Numbers) });
    let events = receiver.feed(lines(5000, &[]).concat().as_bytes()).events;
    assert_eq!(failures(&events), [&LinkError::NoTriggerChannel { channel: 4, channels: 2 }]);
    let scope = receiver.scope();
    assert_eq!((scope[0].samples.len(), scope[0].at(Seconds(0.0)).round()), (1000, 4999.0));
}

#[test]
fn settings_out_of_range_are_refused() {
    let changes: [fn(&mut Settings); 5] = [
        |settings| settings.trigger.channel = 0,
        |settings| settings.trigger.level = f64::NAN,
        |settings| settings.trigger.length = Seconds(1e9),
        |settings| settings.trigger.pre_trigger = Seconds(-1.0),
        |settings| settings.sample_rate = Hertz(0.0),
    ];
    for change in changes {
        let mut settings = settings(Protocol::Numbers);
        change(&mut settings);
        assert!(matches!(Receiver::new(&settings), Err(LinkError::Setting { .. })));
    }
}

#[test]
fn lines_that_never_read_are_reported_once() {
    let events = receive(&short_records(FirstColumn::Channel), &vec!["1,512,ok\n".to_owned(); 200]);
    assert_eq!(failures(&events), [&LinkError::NotNumbers("1,512,ok".into())]);
}
