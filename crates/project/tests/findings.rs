//! Findings on files and geometry, the remarks that follow from findings, and fixes.

use crate::support::{files_of, geometry, load, load_in_turn, record, records, scenario, text};
use shearline_formats::{HeaderConflict, Keywords, Warning, write_seg2};
use shearline_project::{Document, Incoming, analyze, result_json};
use shearline_seismic::downhole::StationId;
use shearline_seismic::finding::{Doubt, FileSign, Finding, Fix, Label, Severity, Standing, Verdict, ranked};
use shearline_seismic::velocity::Remark;
use shearline_seismic::{Shot, Wave};
use shearline_signal::display::Units;
use shearline_signal::{Metres, Seconds, Trace};
use shearline_testkit::assert_near;

const SHOTS: [&str; 3] = ["p", "left", "right"];

/// Records numbered from 101, with a log that gives each a depth and a shot.
fn logged(rows: &[(f64, &str)], setup: &str) -> Document {
    let names: Vec<String> = (101..).take(rows.len()).map(|number| format!("{number}.sg2")).collect();
    let log: String = names.iter().zip(rows).map(|(name, (depth, shot))| format!("{name},{depth},{shot}\n")).collect();
    let set_up = [text("log.csv", &format!("file,depth_m,shot\n{log}")), text("survey.toml", setup)];
    load(names.iter().map(|name| record(name)).chain(set_up).collect())
}

fn rows(levels: u32) -> Vec<(f64, &'static str)> {
    (1..=levels).flat_map(|depth| SHOTS.map(|shot| (f64::from(depth), shot))).collect()
}

fn tidy(levels: u32) -> Document {
    logged(&rows(levels), "source_offset_m = 2")
}

#[track_caller]
fn only_finding(document: &Document) -> Finding {
    let [only] = document.file_findings().try_into().unwrap();
    only
}

/// Vs is 200 m/s and Vp 500 m/s, from 2 m to 40 m.
fn table() -> Incoming {
    let row = |level| {
        let (depth, distance) = (2.0 * f64::from(level), (2.0 * f64::from(level)).hypot(2.0));
        format!("{depth},{},{},2\n", distance / 0.2, distance / 0.5)
    };
    text(
        "times.csv",
        &format!("depth (m),S time (ms),P time (ms),offset (m)\n{}", (1..=20).map(row).collect::<String>()),
    )
}

#[test]
fn a_doubt_marks_the_intervals_layers_and_averages_that_it_touches_and_no_others() {
    let (document, originals) = load_in_turn([vec![table()]]);
    let analysis = analyze(&document, &originals);
    assert_eq!((analysis.verdict(), analysis.profile.vs30().remark), (Verdict::Sound, None));
    let marked = |finding: Finding| {
        let profile = Standing::of(&[finding]).marked(&analysis.profile);
        let tops = |wave| -> Vec<f64> {
            let remarked = profile.intervals.iter().filter(|interval| interval.velocity(wave).remark.is_some());
            remarked.map(|interval| interval.top.0).collect()
        };
        (tops(Wave::S), tops(Wave::P), profile.layers[0].vs.remark, profile.vs30().remark)
    };
    let check = |doubt| marked(Finding::check(FileSign::AboveGround).doubting([doubt]));
    let doubted = Some(Remark::InDoubt);
    assert_eq!(check(Doubt::at(Metres(10.0))), (vec![8.0, 10.0], vec![8.0, 10.0], doubted, doubted));
    assert_eq!(check(Doubt::between(Metres(4.0), Metres(8.0)).of(Wave::P)), (vec![], vec![4.0, 6.0], None, None));
    assert_eq!(check(Doubt::below(Metres(36.0)).of(Wave::S)), (vec![36.0, 38.0], vec![], doubted, None));
    let (of_s, _, _, of_vs30) = marked(Finding::unusable(FileSign::AboveGround));
    assert_eq!((of_s.len(), of_vs30), (20, Some(Remark::Unusable)));
}

#[test]
fn like_findings_merge_and_the_gravest_comes_first() {
    let at = |depth: u32| Finding::note(FileSign::AboveGround).at([Metres(f64::from(depth))]);
    let all = ranked((1..=34).rev().map(at).chain([Finding::check(FileSign::TablesUnused)]));
    assert_eq!(
        all.iter().map(|it| (it.severity, it.depths.len())).collect::<Vec<_>>(),
        [(Severity::Check, 0), (Severity::Note, 34)]
    );
    let mut document = Document::default();
    document.job.units = Units::Feet;
    assert_eq!(document.explain(&all[1]).depths, "34 levels from 3.3 ft to 111.5 ft");
}

#[test]
fn a_refused_file_spoils_the_verdict_only_if_it_may_belong_to_the_survey() {
    let result = |extra: Incoming| {
        let (document, originals) = load_in_turn([[files_of(&scenario()), vec![extra]].concat()]);
        result_json(&document, &analyze(&document, &originals))
    };
    let of_photo = result(Incoming::new("rig.jpg", vec![0xFF, 0xD8, 0xFF, 0, 0, 0]));
    assert_eq!((&of_photo["verdict"], &of_photo["findings"][0]["severity"]), (&"sound".into(), &"note".into()));
    let name = files_of(&scenario()).into_iter().max_by_key(|file| file.bytes.as_ref().unwrap().len()).unwrap().path;
    let of_record = result(Incoming::new(format!("spare_{name}"), vec![0; 64]));
    assert_eq!((&of_record["verdict"], &of_record["findings"][0]["code"]), (&"check".into(), &"file_refused".into()));
    assert_eq!(of_record["warnings"][0], of_record["findings"][0]["text"]);
}

#[test]
fn a_header_conflict_is_said_once_and_either_value_settles_it() {
    let (file, trace) = (Seconds(1e-3), Seconds(8e-4));
    let mut document = tidy(4);
    let conflict = Warning::HeaderConflict(HeaderConflict::Interval { file, trace, used: file });
    document.blows.iter_mut().for_each(|blow| blow.facts.compromises.push(conflict.clone()));
    let finding = only_finding(&document);
    assert_eq!(
        (finding.code(), finding.blows.len(), &finding.doubts[..]),
        ("header_conflict", 12, &[Doubt::WHOLE_HOLE][..])
    );
    assert_eq!(document.fix_label(&finding.fixes[1]), "Set the sample interval to 0.8 ms");
    document.apply(&finding.fixes[1]);
    assert_eq!((document.file_findings(), document.setup.sample_interval), (vec![], Some(trace)));
}

#[test]
fn copies_are_duplicates_but_dead_records_are_not() {
    let copy = |name: &str, of: &Incoming| Incoming { path: name.into(), ..of.clone() };
    let found = |original: Incoming| {
        let copies = [copy("BH_1m_left.sg2", &original), copy("BH_2m_left.sg2", &original)];
        load([&copies[..], &records(&["BH_3m_left.sg2"]), &[text("survey.toml", "source_offset_m = 2")]].concat())
    };
    let mut document = found(record("live"));
    let finding = only_finding(&document);
    assert_eq!((finding.code(), finding.severity), ("duplicates", Severity::Check));
    document.apply(&finding.fixes[0]);
    assert_eq!(document.included().map(|blow| blow.name()).collect::<Vec<_>>(), ["BH_1m_left.sg2", "BH_3m_left.sg2"]);
    let flat = Trace { start: Seconds(0.0), interval: Seconds(0.001), samples: vec![0.0; 16] };
    let dead = write_seg2(&Keywords::default(), &vec![(flat, Keywords::default()); 3]).unwrap();
    assert_eq!(found(Incoming::new("dead", dead)).file_findings(), []);
}

#[test]
fn a_mistyped_depth_shows_in_the_order_of_the_records() {
    for slip in 9..12 {
        let mut rows = rows(8);
        rows[slip].0 = 6.0;
        let mut document = logged(&rows, "source_offset_m = 2");
        let finding = only_finding(&document);
        assert_eq!(document.fix_label(&finding.fixes[0]), "Move the blow to 4 m");
        document.apply(&finding.fixes[0]);
        assert_eq!(geometry(&document), geometry(&tidy(8)));
    }
    let down_and_up =
        (1..=8).map(|depth| (f64::from(depth), "left")).chain((1..8).rev().map(|depth| (f64::from(depth), "p")));
    let repeated_at_the_end = [rows(8), vec![(3.0, "left"), (6.0, "p")]].concat();
    for rows in [down_and_up.collect(), repeated_at_the_end] {
        assert_eq!(logged(&rows, "source_offset_m = 2").file_findings(), []);
    }
}

#[test]
fn a_gap_in_the_numbers_is_a_note() {
    let mut document = tidy(8);
    document.blows.iter_mut().zip((1..).filter(|&n| n != 7)).for_each(|(blow, n)| blow.facts.field_record = Some(n));
    let finding = only_finding(&document);
    assert_eq!((finding.severity, finding.sign), (Severity::Note, FileSign::NumbersSkipped(vec![7]).into()));
}

#[test]
fn the_clock_shows_where_a_record_was_lost() {
    let with_clock = |lost: u32| {
        let mut document = tidy(12);
        // 20 s from blow to blow, and a minute more to move the tool.
        let times = (0..).filter(|&blow| blow != lost).map(|blow| f64::from(20 * blow + 60 * (blow / 3)));
        document.blows.iter_mut().zip(times).for_each(|(blow, time)| blow.facts.recorded_at = Some(time));
        document
    };
    assert_eq!(with_clock(99).file_findings(), []);
    let finding = only_finding(&with_clock(16));
    assert_eq!((finding.sign, finding.depths), (FileSign::PausesWithinLevels.into(), vec![Metres(6.0)]));
}

#[test]
fn fixes_speak_of_depths_below_the_ground_at_the_top_receiver() {
    let receivers = "[[receivers]]\nbelow_m = 0.5\nh1 = 1\n[[receivers]]\nbelow_m = 1.5\nh1 = 2\n";
    let mut document =
        logged(&[(1.0, "left"), (2.0, "left"), (3.0, "left")], &format!("source_offset_m = 2\n{receivers}"));
    document.hole.stickup = Metres(0.3);
    document.apply(&Fix::MoveLevels { from: Metres(2.2), by: Metres(0.1) });
    document.apply(&Fix::Relabel(vec![Label { blow: document.blows[0].id, depth: Metres(0.7), shot: Shot::P }]));
    document.apply(&Fix::SetSourceOffset(Metres(0.6)));
    assert_eq!(geometry(&document), ["0.5 p 0.6", "2.1 left 0.6", "3.1 left 0.6"]);
    document.apply(&Fix::SwapReceivers(0, 1));
    document.apply(&Fix::SetReceiverSpacing(Metres(0.5)));
    assert_eq!(document.setup.receivers.iter().map(|receiver| receiver.below.0).collect::<Vec<_>>(), [1.0, 0.5]);
}

#[test]
fn a_new_offset_replaces_those_of_rows_but_not_a_separate_p_source() {
    let log = text("log.csv", "file,depth_m,shot,offset_m\na.sg2,1,p,1.5\nb.sg2,1,left,6.6\nc.sg2,1,right,6.6");
    let mut document = load([records(&["a.sg2", "b.sg2", "c.sg2"]), vec![log]].concat());
    document.apply(&Fix::SetSourceOffset(Metres(2.0)));
    assert_eq!(geometry(&document), ["1 p 1.5", "1 left 2", "1 right 2"]);
}

#[test]
fn the_users_picks_follow_the_samples_when_the_timing_is_mended() {
    let mut document = tidy(2);
    let ids: Vec<_> = document.blows.iter().map(|blow| blow.id).collect();
    let stations = [&ids[..3], &ids[3..]].map(|blows| StationId { blows: blows.to_vec(), receiver: 0 });
    stations.iter().for_each(|station| document.picks.edit(station, |picks| picks.s.time = Some(Seconds(0.02))));
    // The records start at -1 ms.
    document.apply(&Fix::SetDelay(Seconds(-0.006)));
    document.apply(&Fix::ShiftTimes { blows: ids[3..].to_vec(), from: Metres(2.0), by: Seconds(-0.004) });
    for (station, expected) in stations.iter().zip([0.015, 0.011]) {
        assert_near(document.picks.get(station).s.time.unwrap().0, expected, 1e-9);
    }
    document.apply(&Fix::AutomaticPick { station: stations[0].clone(), wave: Wave::S, depth: Metres(1.0) });
    assert_eq!(document.picks.get(&stations[0]).s.time, None);
}
