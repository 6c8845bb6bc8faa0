use crate::samples::columns;
use shearline_formats::{Cause, TimeUnit, Warning, read_record};
use shearline_signal::{Component, Seconds};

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
