//! Each slip that shows in single blows and channels: what is found, and that the times are still right.

use super::*;
use crate::finding::{BlowSign, Finding, Fix, Label, Severity, Sign};
use crate::{BlowId, Shot, Wave};
use shearline_signal::{Angle, Component, Hertz, Metres, Seconds};
use shearline_simulate::{self as simulate, Demo, Noise, Receiver, Recorder, Slip, Spin};
use shearline_testkit::assert_near;

/// The records of the level at 8 m, in a survey with a P, a left and a right blow at each metre from 3 m.
const P: usize = 15;
const LEFT: usize = 16;
const RIGHT: usize = 17;
const LEVEL: Metres = Metres(8.0);

/// Soft soil on stiff, with the boundary at the level that the slips are made at.
fn layered() -> Scenario {
    let layers = vec![Layer::new(0.0, 160.0, 700.0, 1800.0, 25.0), Layer::new(8.0, 330.0, 1600.0, 1900.0, 25.0)];
    let base = Scenario { layers, ..plain_scenario() };
    let recorder = Recorder { interval: Seconds(2.5e-4), samples: 640, ..base.recorder };
    Scenario { recorder, noise: Noise { trigger_jitter: Seconds(1e-4), ..base.noise }, ..base }
}

/// Left, right, left, right at each depth, on two receivers that do not turn.
fn cone() -> Scenario {
    Scenario {
        receivers: vec![Receiver::default(), Receiver { below: Metres(0.5), gain_db: 0.0 }],
        shots: vec![simulate::Shot::Left, simulate::Shot::Right],
        repeats: 2,
        spin: Spin::Fixed(Angle::from_degrees(30.0)),
        ..layered()
    }
}

fn referenced() -> Scenario {
    Scenario { recorder: Recorder { reference_geophone: true, ..layered().recorder }, ..layered() }
}

fn slipped(scenario: &Scenario, slips: &[Slip]) -> Run {
    Run::of(&simulated::survey_with(scenario, slips))
}

fn late(record: usize, millis: f64) -> Slip {
    Slip::Mistimed { record, by: Seconds::from_millis(millis) }
}

fn id(record: usize) -> BlowId {
    BlowId(record as u64)
}

impl Run {
    fn blow_findings(&self) -> Vec<&Finding> {
        let all = self.gather.findings.iter().chain(&self.arrivals.findings);
        all.filter(|finding| matches!(finding.sign, Sign::Blow(_))).collect()
    }

    #[track_caller]
    fn only(&self, code: &str, severity: Severity) -> &Finding {
        let findings = self.blow_findings();
        assert_eq!(
            Vec::from_iter(findings.iter().map(|it| (it.code(), it.severity))),
            [(code, severity)],
            "{findings:?}"
        );
        findings[0]
    }

    /// Every pick lies within 0.4 ms of that of the survey with no slip, and only `lost` picks are missing.
    #[track_caller]
    fn assert_times_of(&self, sound: &Self, lost: usize) {
        let times = |run: &Self| Vec::from_iter(run.levels.iter().flat_map(|level| [level.s_time, level.p_time]));
        let (found, right) = (times(self), times(sound));
        assert_eq!((found.len(), found.iter().flatten().count() + lost), (right.len(), right.iter().flatten().count()));
        found
            .iter()
            .zip(right)
            .filter_map(|(found, right)| found.zip(right))
            .for_each(|(a, b)| assert_near(a.0, b.0, 4e-4));
    }
}

#[test]
fn a_good_survey_has_no_finding_at_any_blow_of_the_day() {
    for scenario in [layered(), cone(), referenced()] {
        let mut survey = simulated::survey(&scenario);
        assert_eq!(Run::of(&survey).blow_findings(), [] as [&Finding; 0]);
        while survey.blows.pop().is_some() {
            let mut findings = condition(survey.clone(), &Conditioning::default()).findings;
            findings.retain(|finding| finding.code() != "missing_blow");
            assert_eq!(findings, [], "after {} blows", survey.blows.len());
        }
    }
}

#[test]
fn the_demos_call_for_no_person() {
    for demo in [Demo::NoisyDay, Demo::String] {
        let run = Run::of(&simulated::survey(&demo.scenario()));
        assert!(run.blow_findings().iter().all(|it| it.severity == Severity::Note), "{:?}", run.blow_findings());
    }
}

#[test]
fn the_neighbours_show_which_of_two_blows_is_mistimed() {
    let sound = slipped(&layered(), &[]);
    for (record, millis) in [(LEFT, 3.0), (LEFT, -3.0), (RIGHT, 6.5), (RIGHT, -5.0), (LEFT + 6, 4.0), (RIGHT - 6, 30.0)]
    {
        let run = slipped(&layered(), &[late(record, millis)]);
        let finding = run.only("blows_disagree", Severity::Note);
        assert_eq!((&finding.fixes[..], finding.corrected), (&[Fix::Exclude(vec![id(record)])][..], true));
        let Sign::Blow(BlowSign::BlowLeftOut { lag: Some(lag) }) = finding.sign else { panic!("{finding:?}") };
        assert_near(lag.millis(), millis.abs(), 0.6);
        run.assert_times_of(&sound, 0);
    }
}

#[test]
fn at_the_last_level_a_mistimed_blow_leaves_a_doubt() {
    let run = slipped(&layered(), &[late(35, 4.0)]);
    let finding = run.only("blows_disagree", Severity::Check);
    assert_eq!(finding.blows, [id(35)]);
    let touches = |wave, top: f64| finding.doubts.iter().any(|it| it.touches(wave, Metres(top), Metres(top + 1.0)));
    assert!(touches(Wave::S, 13.0) && !touches(Wave::S, 12.0) && !touches(Wave::P, 13.0));
}

#[test]
fn a_p_blow_that_no_ground_could_explain_is_left_out() {
    let sound = slipped(&layered(), &[]);
    for millis in [4.0, -4.0] {
        let run = slipped(&layered(), &[late(P + 9, millis)]);
        assert_eq!(run.only("blows_disagree", Severity::Note).blows, [id(P + 9)]);
        run.assert_times_of(&sound, 1);
    }
}

#[test]
fn repeats_outvote_a_mistimed_blow() {
    for record in [0, 21, 47] {
        let run = slipped(&cone(), &[late(record, 4.0)]);
        assert_eq!(run.only("blows_disagree", Severity::Note).blows, [id(record)]);
        run.assert_times_of(&slipped(&cone(), &[]), 0);
    }
}

#[test]
fn one_horizontal_and_a_string_show_a_mistimed_blow_too() {
    let fixed = Scenario { spin: Spin::Fixed(Angle::from_degrees(20.0)), ..layered() };
    let mut survey = simulated::survey_with(&fixed, &[late(LEFT, 4.0)]);
    survey.blows.iter_mut().for_each(|blow| blow.receptions[0].motion.h2 = None);
    assert_eq!(Run::of(&survey).only("blows_disagree", Severity::Note).blows, [id(LEFT)]);

    let receivers = [0.0, 2.0, 4.0].map(|below| Receiver { below: Metres(below), gain_db: 0.0 }).to_vec();
    let run = slipped(&Scenario { receivers, ..layered() }, &[late(RIGHT, -4.0)]);
    assert_eq!(run.only("blows_disagree", Severity::Note).blows, [id(RIGHT)]);
}

#[test]
fn a_reference_geophone_corrects_a_mistimed_blow() {
    let run = slipped(&referenced(), &[late(LEFT, 5.0)]);
    let finding = run.only("blows_disagree", Severity::Note);
    assert!(finding.blows == [id(LEFT)] && matches!(finding.sign, Sign::Blow(BlowSign::TriggerCorrected { .. })));
    run.assert_times_of(&slipped(&referenced(), &[]), 0);
}

#[test]
fn many_mistimed_blows_put_the_whole_hole_in_doubt() {
    let run = slipped(&layered(), &[late(7, 4.0), late(LEFT, 5.0), late(26, 3.5)]);
    let finding = run.only("blows_disagree", Severity::Check);
    assert_eq!(finding.depths, [5.0, 8.0, 11.0].map(Metres));
    assert!(finding.doubts.iter().any(|doubt| doubt.touches(Wave::P, Metres(13.0), Metres(14.0))));
}

#[test]
fn a_blow_at_a_mistyped_depth_goes_home() {
    let sound = slipped(&layered(), &[]);
    for (record, logged) in [(LEFT, 10.0), (RIGHT, 7.0), (P, 12.0), (LEFT, 80.0)] {
        let run = slipped(&layered(), &[Slip::DepthMistyped { record, logged: Metres(logged) }]);
        assert_eq!(
            run.only("blows_disagree", Severity::Note).fixes,
            [Fix::MoveBlows { blows: vec![id(record)], to: LEVEL }]
        );
        run.assert_times_of(&sound, 0);
    }
}

#[test]
fn a_false_trigger_is_set_aside() {
    for (scenario, record, lost) in [(layered(), LEFT, 0), (layered(), P, 1), (referenced(), RIGHT, 0), (cone(), 21, 0)]
    {
        let run = slipped(&scenario, &[Slip::FalseTrigger { record }]);
        let finding = run.only("no_signal", Severity::Note);
        assert_eq!((&finding.blows[..], &finding.depths[..]), (&[id(record)][..], &[LEVEL][..]));
        run.assert_times_of(&slipped(&scenario, &[]), lost);
    }
}

#[test]
fn a_channel_of_noise_or_hum_is_dead() {
    let sound = slipped(&layered(), &[]);
    for hum in [None, Some((Hertz(50.0), 0.5))] {
        let run = slipped(&layered(), &[Slip::DeadChannel { receiver: 0, component: Component::Z, hum }]);
        let findings = run.blow_findings();
        let dead: Vec<_> = findings.iter().filter(|finding| finding.code() != "hum").collect();
        assert_eq!(
            Vec::from_iter(dead.iter().map(|it| (it.code(), it.severity, it.depths.len()))),
            [("dead_channel", Severity::Check, 12)]
        );
        run.assert_times_of(&sound, 12);
    }
    let run = slipped(&cone(), &[Slip::DeadChannel { receiver: 1, component: Component::H2, hum: None }]);
    assert_eq!(run.only("dead_channel", Severity::Check).depths[..2], [Metres(3.5), Metres(4.5)]);
}

#[test]
fn no_pick_is_made_where_the_record_ends_before_the_wave() {
    // At 200 m/s the wave reaches 12 m at 60.8 ms, 11 m at 55.9 ms and 10 m at 51 ms.
    let run = slipped(&plain_scenario(), &[Slip::TooShort { end: Seconds(0.062) }]);
    assert_eq!(run.only("record_too_short", Severity::Check).depths, [11.0, 12.0, 13.0, 14.0].map(Metres));
    assert!(run.levels.iter().all(|level| level.p_time.is_some() && level.s_time.is_some() == (level.depth.0 < 11.0)));
    assert!(run.errors().iter().all(|error| error.unwrap() < 0.03), "{:?}", run.errors());
}

#[test]
fn a_spike_at_time_zero_is_blanked_and_told_once() {
    let no_pre_trigger =
        Scenario { recorder: Recorder { pre_trigger: Seconds(0.0), ..layered().recorder }, ..layered() };
    for (scenario, components) in [(referenced(), Component::ALL.to_vec()), (no_pre_trigger, vec![Component::Z])] {
        let run = slipped(&scenario, &[Slip::TriggerSpike { size: 40.0, components }]);
        assert_eq!(run.only("trigger_spike", Severity::Note).blows.len(), 36);
        run.assert_times_of(&slipped(&scenario, &[]), 0);
    }
}

#[test]
fn after_a_lost_record_the_waveforms_give_the_labels() {
    let sound = slipped(&layered(), &[]);
    for record in [P, LEFT, RIGHT] {
        let run = slipped(&layered(), &[Slip::RecordLost { record }]);
        let finding = run.blow_findings()[0];
        assert_eq!((finding.code(), finding.severity), ("shots_mislabelled", Severity::Check));
        let [Fix::Relabel(labels)] = &finding.fixes[..] else { panic!("{finding:?}") };
        assert!(labels.contains(&Label { blow: id(RIGHT), depth: Metres(9.0), shot: Shot::P }), "{labels:?}");
        assert!(labels.contains(&Label { blow: id(34), depth: Metres(14.0), shot: Shot::Right }), "{labels:?}");
        run.assert_times_of(&sound, usize::from(record == P));
    }
}

#[test]
fn without_p_blows_the_times_show_that_the_log_has_slipped() {
    let soft = Scenario { layers: plain_scenario().layers, ..cone() };
    for (scenario, record) in [(soft.clone(), 20), (soft.clone(), 23), (Scenario { repeats: 1, ..soft }, 11)] {
        let (sound, whole) = (slipped(&scenario, &[]), simulated::survey(&scenario));
        let lost = simulated::survey_with(&scenario, &[Slip::RecordLost { record }]);
        // The same blow is stored twice, and the log runs on.
        let mut extra = whole.clone();
        for (blow, earlier) in extra.blows[record + 1..].iter_mut().zip(&whole.blows[record..]) {
            blow.receptions.iter_mut().zip(&earlier.receptions).for_each(|(own, its)| own.motion = its.motion.clone());
        }
        for survey in [lost, extra] {
            let run = Run::of(&survey);
            let checks: Vec<_> = run.blow_findings().into_iter().filter(|it| it.severity == Severity::Check).collect();
            assert!(
                matches!(checks[..], [Finding { sign: Sign::Blow(BlowSign::LogSlipped { .. }), .. }]),
                "{checks:?}"
            );
            run.assert_times_of(&sound, 0);
        }
    }
}

#[test]
fn one_blow_of_the_wrong_kind_is_relabelled() {
    let sound = slipped(&layered(), &[]);
    for (record, logged, shot) in [(P, simulate::Shot::Left, Shot::P), (RIGHT, simulate::Shot::P, Shot::Right)] {
        let run = slipped(&layered(), &[Slip::Mislabelled { record, logged }]);
        let label = Label { blow: id(record), depth: LEVEL, shot };
        assert_eq!(run.only("shots_mislabelled", Severity::Check).fixes, [Fix::Relabel(vec![label])]);
        run.assert_times_of(&sound, 0);
    }
}

#[test]
fn a_left_blow_in_the_turn_of_p_is_told_at_once() {
    let mut survey = simulated::survey_with(&layered(), &[Slip::RecordLost { record: P }]);
    survey.blows.truncate(P + 1);
    let run = Run::of(&survey);
    assert!(run.blow_findings().iter().any(|it| it.code() == "shots_mislabelled" && it.blows == [id(P)]));
    assert_eq!(run.levels[5].p_time, None);
}

#[test]
fn repeats_logged_on_the_wrong_side_do_not_cancel() {
    let (left, right) = (simulate::Shot::Left, simulate::Shot::Right);
    let run = slipped(
        &cone(),
        &[Slip::Mislabelled { record: 21, logged: left }, Slip::Mislabelled { record: 22, logged: right }],
    );
    assert_eq!(run.only("shots_mislabelled", Severity::Note).blows, [id(21), id(22)]);
    run.assert_times_of(&slipped(&cone(), &[]), 0);
}

#[test]
fn sides_swapped_from_a_level_on_leave_the_times_alone_and_a_reference_shows_them() {
    let swap = [Slip::SidesSwapped { from: P + 3 }];
    slipped(&layered(), &swap).assert_times_of(&slipped(&layered(), &[]), 0);
    let run = slipped(&referenced(), &swap);
    assert_eq!(run.only("shots_mislabelled", Severity::Note).depths, depths(9.0, 1.0, 6));
}
