use crate::samples::columns;
use proptest::prelude::*;
use shearline_formats::{Cause, HeaderConflict, TimeUnit, Warning, read_record};
use shearline_signal::{Component, Seconds};
use shearline_testkit::{assert_near, seeded};

#[test]
fn a_time_column_gives_the_start_and_the_interval() {
    let semicolons = columns("Shot 12\n\nTime;Z;H1\nms;mV;mV\n", ";").replace('.', ",");
    for text in [columns("time_ms,z,h1\n", ","), columns("# time (ms)  Z  H1\n", "   "), semicolons] {
        let record = read_record("", text.as_bytes()).unwrap();
        let [z, h1] = &record.channels[..] else { panic!("{text}") };
        assert_eq!((z.start, z.interval, z.component), (Seconds(-0.0005), Seconds(0.00025), Some(Component::Z)));
        assert_eq!((&h1.stored()[..3], h1.sample_count(), record.warnings.len()), (&[0.0, 10.0, 20.0][..], 20, 0));
    }
}

#[test]
fn an_unstated_unit_is_assumed_aloud() {
    let text = columns("", "\t");
    let record = read_record("", text.as_bytes()).unwrap();
    assert_eq!(
        (record.channels[0].interval, record.warnings),
        (Seconds(0.00025), vec![Warning::TimeUnitAssumed(TimeUnit::Milliseconds)])
    );
}

#[test]
fn a_stated_interval_does_without_a_time_column() {
    let text = "Sample interval: 125 us\n".to_owned() + &"3 -4\n-1 2\n".repeat(10);
    let record = read_record("", text.as_bytes()).unwrap();
    assert_eq!((record.channels.len(), record.channels[0].interval), (2, Seconds(0.000_125)));
}

#[test]
fn a_gap_in_time_is_refused_and_travel_times_are_not_traces() {
    let gap = columns("time_ms,z,h1\n", ",").replace("\n1,-1,60", "");
    assert!(read_record("", gap.as_bytes()).unwrap_err().to_string().contains("even steps"));
    let picks: String = (1..30).map(|depth| format!("{depth},{}\n", 5 * depth)).collect();
    for text in [picks.clone(), format!("depth,time\n{picks}"), format!("time,depth\n{picks}")] {
        assert_eq!(read_record("", text.as_bytes()).unwrap_err().cause, Cause::NotARecord);
    }
}

#[test]
fn time_may_be_any_column_and_a_bad_first_row_is_not_skipped() {
    let rows: String = (0..20).map(|i| format!("{},ok,{i}\n", i % 3 - 1)).collect();
    let text = format!("Z,note,time (ms)\n{rows}");
    let record = read_record("", text.as_bytes()).unwrap();
    assert_eq!((record.channels.len(), record.channels[0].interval), (1, Seconds(0.001)));
    let bad = columns("time_ms,z,h1\n", ",").replace("-0.5,", "NaN,");
    assert!(read_record("", bad.as_bytes()).unwrap_err().to_string().contains("line 2"));
}

/// Twenty rows in which `N` is the row's number, `T` its time from -1 ms in steps of 125 µs, and `A` and `B` traces.
fn rows(head: &str, row: &str) -> String {
    let row = |i: i32| {
        let cells =
            [('N', i.into()), ('T', f64::from(i - 8) / 8e3), ('A', (i % 3 - 1).into()), ('B', (i % 5 - 2).into())];
        cells.iter().fold(format!("{row}\n"), |row, (mark, value): &(char, f64)| row.replace(*mark, &value.to_string()))
    };
    head.to_owned() + &(0..20).map(row).collect::<String>()
}

#[track_caller]
fn assert_reads(text: &str, warnings: &[Warning]) {
    let record = read_record("", text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let [a, b] = &record.channels[..] else { panic!("{} traces in\n{text}", record.channels.len()) };
    let timing = [a.start, a.interval].map(|time| (time.0 * 1e9).round());
    assert_eq!((timing, a.sample_count(), &record.warnings[..]), ([-1e6, 125e3], 20, warnings), "{text}");
    assert_eq!([&a.stored()[..3], &b.stored()[..3]], [[-1.0, 0.0, 1.0], [-2.0, -1.0, 0.0]], "{text}");
}

#[test]
fn oscilloscopes_and_loggers_are_read_in_their_own_shapes() {
    let shapes = [
        (";Tool,Oscilloscope\nSample,Time(S),CH1(V),CH2(V)\n", "N,T,A,B"),
        ("X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-1.0e-03,1.25e-04\n", "N,A,B,"),
        ("X,a,b,Start,Increment,Note\nSequence,Volt,Volt,\"-1e-03\",\"1.25e-04\",\"\"\n", "N,A,B,,,ok"),
        ("dt: 125 us\nDelay: -1 ms\nZ,H1,Note\n", "A,B,ok"),
        ("X,CH1,CH2,\nSecond,Volt,Volt,\n", "T,A,B,"),
        ("x-axis,1,2\nsecond,Volt,Volt\n", "T,A,B"),
        ("CH1(V),CH2(V),t0 = -0.001s, tInc = 1.25e-4s,\n", "A,B,,"),
        ("Model,M\nHorizontal Units,s\nSample Interval,0.000125\nRecord Length,20\n\nLabel,,\nTIME,CH1,CH2\n", "T,A,B"),
        ("Time,Channel A,Channel B\n(s),(V),(V)\n\n", "T,A,B"),
        ("Time (s),CH1,Time (s),CH2\n", "T,A,T,B"),
        ("% made by a logger\n% time (s) a b\n", "T A B"),
        ("Date: 2024-01-02\nStart time: 10:15:32\nSample rate,8000\nPre-trigger samples,8\n", "A,B"),
        ("Frequenza di campionamento;8 kHz\nRitardo (ms);-1,0\nN.;a;b\n", "N;A;B"),
        ("# dt = 125 us, pretrigger = 40 %\n", "A\tB"),
        ("Sample interval: 0,125 ms\nPre-trigger: 1 ms\nL T\n", "A B"),
    ];
    for (head, row) in shapes {
        assert_reads(&rows(head, row), &[]);
        assert_reads(&rows(head, row).replace('\n', "\r\n").replace("\n-1,", "\n// a remark\n-1,"), &[]);
    }
}

#[test]
fn settings_may_stand_beside_the_numbers() {
    let settings = ["Record Length,2.0e1", "Sample Interval,1.25e-4", "Trigger Point,8", "Horizontal Units,s"];
    let beside = |(row, setting): (&str, &str)| format!("{}\n", row.replace('@', setting));
    let text = rows("", "@,,T,A,,@,,T,B,");
    assert_reads(&text.lines().zip(settings.into_iter().chain([","; 16])).map(beside).collect::<String>(), &[]);
}

#[test]
fn a_delay_with_no_unit_is_assumed_aloud_and_one_in_an_unknown_unit_is_refused() {
    let assumed = Warning::TimeUnitAssumed(TimeUnit::Milliseconds);
    assert_reads(&rows("dt: 125 us\nDelay: -1\n", "A,B"), &[assumed]);
    let error = read_record("", rows("dt: 125 us\nPre-trigger: 8 ticks\n", "A,B").as_bytes()).unwrap_err();
    assert!(error.to_string().contains("8 ticks"), "{error}");
}

#[test]
fn settings_that_contradict_the_times_are_named() {
    let conflicts = |head| read_record("", rows(head, "T,A,B").as_bytes()).unwrap().warnings;
    let step = conflicts("dt: 0.25 ms\ntime (s),a,b\n");
    assert!(matches!(step[..], [Warning::HeaderConflict(HeaderConflict::TimeStep { stated: Seconds(0.00025), .. })]));
    let start = conflicts("Delay: 5 ms\ntime (s),a,b\n");
    assert!(matches!(start[..], [Warning::HeaderConflict(HeaderConflict::FirstTime { used: Seconds(-0.001), .. })]));
    let from_zero = rows("Pre-trigger: 5 ms\ntime (ms),a,b\n", "N,A,B");
    assert_eq!(read_record("", from_zero.as_bytes()).unwrap().channels[0].start, Seconds(-0.005));
}

#[test]
fn headings_name_components_across_a_rule_or_a_row_of_units() {
    for between in ["", "---,---\n", "m/s2,m/s2\n"] {
        let text = rows(&format!("dt: 125 us\ny,z\n{between}"), "A,B");
        let components: Vec<_> =
            read_record("", text.as_bytes()).unwrap().channels.iter().map(|c| c.component).collect();
        assert_eq!(components, [Some(Component::H2), Some(Component::Z)], "{between}");
    }
}

#[test]
fn a_counter_that_skips_is_refused() {
    let text = rows("dt: 125 us\nSample,a,b\n", "N,A,B").replace("\n9,-1,2", "");
    assert!(read_record("", text.as_bytes()).unwrap_err().to_string().contains("line 12"));
}

#[test]
fn units_of_voltage_are_made_alike_and_samples_past_the_range_are_clipped() {
    let text = rows("Time,Channel A,Channel B\n(s),(V),(mV)\n\n", "T,A,B").replacen(",-1,-2", ",∞,-∞", 1);
    let record = read_record("", text.as_bytes()).unwrap();
    assert_eq!(record.channels.iter().map(|c| c.trace().samples[0]).collect::<Vec<_>>(), [1000.0, -2.0]);
    assert_eq!(record.warnings, [1, 2].map(|trace| Warning::OverRange { trace, count: 1 }));
}

#[test]
fn clock_times_start_at_zero() {
    let row = |i: i32| format!("2018-03-07 03:12:45.{:03},{i},{}\n", 2 * i, i % 3 - 1);
    let text = "TIMESTAMP,RECORD,Z\n".to_owned() + &(0..20).map(row).collect::<String>();
    let record = read_record("", text.as_bytes()).unwrap();
    assert_eq!(
        (record.channels.len(), record.channels[0].start, record.recorded_at),
        (1, Seconds(0.0), Some(1_520_392_365.0))
    );
    assert_near(record.channels[0].interval.0, 0.002, 2e-8);
}

#[test]
fn depths_as_negative_heights_are_not_a_trace() {
    let picks: String = (1..30).map(|depth| format!("-{depth},{}\n", 5 * depth + depth % 2)).collect();
    assert_eq!(read_record("", format!("z,time\n{picks}").as_bytes()).unwrap_err().cause, Cause::NotARecord);
}

proptest! {
    #![proptest_config(seeded(24))]

    /// A phone's clock runs slow and then fast. Each trace is a sine, which must come out at even steps.
    #[test]
    fn a_phone_gives_three_components_at_even_steps(drift in 0.1..0.4, axes in Just([0, 1, 2]).prop_shuffle()) {
        let signal = |axis: usize, time: f64| (40.0 * time + axis as f64).sin();
        let row = |i: i32| {
            let time = 0.002 * (f64::from(i) + drift * f64::from(i.min(60 - i)));
            format!("{time},{},9.8\n", axes.map(|axis| signal(axis, time).to_string()).join(","))
        };
        let headings = axes.map(|axis| format!("\"Acceleration {} (m/s^2)\"", ["z", "x", "y"][axis])).join(",");
        let text = format!("\"Time (s)\",{headings},\"Absolute acceleration (m/s^2)\"\n{}", (0..=60).map(row).collect::<String>());
        let record = read_record("", text.as_bytes()).unwrap();
        assert!(record.channels.len() == 3 && matches!(record.warnings[..], [Warning::UnevenTimes { .. }]));
        for (channel, axis) in record.channels.iter().zip(axes) {
            assert_eq!(channel.component, Some(Component::ALL[axis]));
            // A straight line strays from a sine by at most (ω Δt)² / 8.
            (0..).zip(channel.stored()).for_each(|(i, value)| assert_near(value, signal(axis, 0.002 * f64::from(i)), 1.6e-3));
        }
    }
}
