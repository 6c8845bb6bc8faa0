use super::*;
use crate::Wave;
use crate::finding::{FitSign, Fix, Sign};
use shearline_signal::{Angle, Metres, Seconds, Window};
use shearline_testkit::assert_near;

const LEVEL: usize = 6;

fn shaped(change: impl FnOnce(&mut Shaping)) -> (Run, Run) {
    let (survey, mut picking) = (plain(), Picking::default());
    let automatic = Run::of(&survey);
    picking.stations.edit(&automatic.gather.stations[LEVEL].id, change);
    (automatic, Run::with(&survey, &picking, &PerStation::default()))
}

#[test]
fn a_users_pick_is_used_as_it_stands_and_follows_its_records() {
    let (mut survey, mut picks) = (plain(), PerStation::<UserPicks>::default());
    let automatic = Run::of(&survey);
    let time = Seconds(automatic.s_time(LEVEL) + 0.002);
    picks.edit(&automatic.gather.stations[LEVEL].id, |picks| picks.s.time = Some(time));
    picks.edit(&automatic.gather.stations[2].id, |picks| picks.s.excluded = true);
    survey.blows.remove(LEVEL * 3);
    survey.blows.iter_mut().for_each(|blow| blow.receptions[0].depth.0 += 0.1);

    let run = Run::with(&survey, &Picking::default(), &picks);
    assert_eq!((run.levels[LEVEL].s_time, run.levels[2].s_time), (Some(time), None));
    let own: Vec<_> = run.profile.s.unwrap().times.into_iter().filter(|time| time.pick.by_user).collect();
    assert!(own.len() == 1 && !own[0].outlier);
}

#[test]
fn a_pick_moved_by_hand_takes_the_blame_and_leaves_the_layers() {
    let layers = [(0.0, 180.0), (8.0, 260.0)].map(|(top, vs)| Layer::new(top, vs, 2.5 * vs, 1800.0, 25.0));
    let survey = simulated::survey(&Scenario::downhole(layers.to_vec(), depths(1.0, 1.0, 16)));
    let automatic = Run::of(&survey);
    let bottoms = |run: &Run| run.profile.layers.iter().map(|layer| layer.bottom).collect::<Vec<_>>();
    for (level, shift) in [(4, 0.002), (7, -0.002), (8, 0.002), (15, -0.002), (7, 0.0001)] {
        let (station, mut picks) = (automatic.gather.stations[level].id.clone(), PerStation::<UserPicks>::default());
        picks.edit(&station, |picks| picks.s.time = Some(Seconds(automatic.s_time(level) + shift)));
        let run = Run::with(&survey, &Picking::default(), &picks);
        let (findings, fit) = (disagreeing_picks(&run.gather, &run.profile), run.profile.fit(Wave::S).unwrap());
        assert!(fit.times.iter().all(|time| !time.outlier), "level {level}");
        if shift.abs() < 0.001 {
            assert_eq!(findings, []);
            continue;
        }
        assert_eq!(bottoms(&run), bottoms(&automatic));
        assert!(fit.times[level].residual().0.abs() < 5e-4, "the fit follows the pick at level {level}");
        let [finding] = &findings[..] else { panic!("level {level}: {findings:?}") };
        let Sign::Fit(FitSign::HandPickDisagrees { late, .. }) = finding.sign else { panic!("{finding:?}") };
        assert_near(late.0, shift, 3e-4);
        assert_eq!(finding.fixes, [Fix::AutomaticPick { station, wave: Wave::S, depth: Metres(level as f64 + 1.0) }]);
    }
}

#[test]
fn a_pick_snapped_to_any_feature_agrees_with_the_automatic_onset() {
    let survey = plain();
    let automatic = Run::of(&survey);
    let (score, leads) =
        (&automatic.arrivals.stations[LEVEL].shear.as_ref().unwrap().score, automatic.arrivals.leads(Wave::S));
    for feature in [Snap::Onset, Snap::Peak, Snap::Crossover] {
        let near = Seconds(automatic.s_time(LEVEL) + 0.001) + leads.of(feature);
        let mut picks = PerStation::<UserPicks>::default();
        let pick = UserPick { time: Some(snap(score, near, feature, leads)), feature, excluded: false };
        picks.edit(&automatic.gather.stations[LEVEL].id, |picks| picks.s = pick);
        assert_near(Run::with(&survey, &Picking::default(), &picks).s_time(LEVEL), automatic.s_time(LEVEL), 2.5e-4);
    }
}

#[test]
fn flipping_a_level_turns_its_angle_and_times_the_other_swing() {
    let (automatic, flipped) = shaped(|shaping| shaping.flipped = true);
    let turn = flipped.levels[LEVEL].theta.unwrap() - automatic.levels[LEVEL].theta.unwrap();
    assert_near(turn.wrapped().degrees(), 180.0, 1e-6);
    assert!(flipped.levels[LEVEL].s_time.is_none_or(|time| (time.0 - automatic.s_time(LEVEL)).abs() > 0.002));
    assert_near(flipped.s_time(LEVEL + 1), automatic.s_time(LEVEL + 1), 1e-4);
}

#[test]
fn a_set_angle_and_window_are_used() {
    let theta = Run::of(&plain()).levels[LEVEL].theta.unwrap();
    let (angle, window) =
        ((theta + Angle::from_degrees(20.0)).wrapped(), Window { start: Seconds(0.04), end: Seconds(0.07) });
    let (automatic, own) = shaped(|shaping| (shaping.angle, shaping.window) = (Some(angle), Some(window)));
    let [before, after] = [&automatic, &own].map(|run| run.arrivals.stations[LEVEL].shear.as_ref().unwrap());
    assert_eq!((after.angle, after.window), (angle, window));
    assert_near(after.score.peak() / before.score.peak(), 20_f64.to_radians().cos(), 0.01);
    assert_near(own.s_time(LEVEL), automatic.s_time(LEVEL), 1e-4);
}

#[test]
fn isolation_and_gain_control_leave_a_clean_survey_right() {
    let survey = plain();
    let automatic = Run::of(&survey);
    let second_swing = Isolation::Guided(automatic.arrivals.s_leads.crossover * 1.6);
    for (isolation, agc) in [(Isolation::Automatic, None), (second_swing, None), (Isolation::Off, Some(Seconds(0.15)))]
    {
        let run = Run::with(&survey, &Picking { isolation, agc, ..Picking::default() }, &PerStation::default());
        assert!(run.errors().iter().all(|error| error.unwrap() < 0.03), "{isolation:?}: {:?}", run.errors());
        let shear = run.arrivals.stations[LEVEL].shear.as_ref().unwrap();
        assert_eq!(shear.feature.is_some(), isolation != Isolation::Off);
        assert!(isolation != second_swing || shear.score.at(shear.feature.unwrap()) < 0.0);
    }
}
