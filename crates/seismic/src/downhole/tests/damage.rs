use super::*;
use crate::{Blow, Shot};
use proptest::prelude::*;
use shearline_signal::{Angle, Component, Metres, Motion, Seconds, Trace};
use shearline_simulate::Spin;
use shearline_testkit::{assert_near, seeded};

/// The plain survey, with the blows that `keep` accepts after changing them.
fn changed(keep: impl FnMut(&mut Blow) -> bool) -> Run {
    let mut survey = plain();
    survey.blows.retain_mut(keep);
    Run::of(&survey)
}

fn is_at(blow: &Blow, depth: f64) -> bool {
    blow.receptions[0].depth == Metres(depth)
}

fn motion(blow: &mut Blow) -> &mut Motion {
    &mut blow.receptions[0].motion
}

fn faults(run: &Run) -> Vec<(f64, Fault)> {
    run.levels.iter().flat_map(|level| level.faults.iter().map(|&fault| (level.depth.0, fault))).collect()
}

#[test]
fn any_shot_may_be_absent() {
    for (shots, has_s, has_p) in
        [(&[Shot::P][..], false, true), (&[Shot::Left, Shot::Right], true, false), (&[Shot::Right], true, false)]
    {
        let run = changed(|blow| shots.contains(&blow.shot));
        assert_eq!(
            run.errors().map(|error| error.map(|error| error < 0.03)),
            [has_s.then_some(true), has_p.then_some(true)]
        );
        assert_eq!(faults(&run), []);
    }
}

#[test]
fn one_horizontal_is_enough_and_gives_no_angle() {
    let mut survey = simulated::survey(&Scenario { spin: Spin::Fixed(Angle::from_degrees(220.0)), ..plain_scenario() });
    survey.blows.iter_mut().for_each(|blow| *motion(blow) = Motion { h2: motion(blow).h2.take(), ..Motion::default() });
    survey.blows.retain(|blow| blow.shot != Shot::P);
    let run = Run::of(&survey);
    assert!(
        run.errors()[0].unwrap() < 0.02
            && run.levels.iter().all(|level| level.theta.is_none() && level.shp_grade.is_none())
    );
}

#[test]
fn a_weak_vertical_leaves_the_strikes_to_be_balanced_on_the_horizontals() {
    let balance = |with_vertical: bool| {
        let mut survey = simulated::survey(&plain_scenario());
        for blow in &mut survey.blows {
            let gain = if blow.shot == Shot::Right { 0.25 } else { 1.0 };
            *motion(blow) = motion(blow).map(|trace| trace.scaled(gain));
            motion(blow).z.take_if(|_| !with_vertical);
        }
        Run::of(&survey).arrivals.stations[2].shear.clone().unwrap()
    };
    let (on_vertical, on_horizontals) = (balance(true), balance(false));
    assert!(on_vertical.scaled_on_vertical && !on_horizontals.scaled_on_vertical);
    assert_near(on_vertical.right_scale / on_horizontals.right_scale, 1.0, 0.2);
    assert!(on_horizontals.right_scale > 2.0);
}

#[test]
fn each_fault_is_named_at_its_own_level() {
    let run = changed(|blow| {
        let (shot, depth) = (blow.shot, blow.receptions[0].depth.0 as u8);
        let limit = |trace: &Trace| trace.peak() as f32 * 0.6;
        let clipped = |trace: &Trace| {
            trace.with_samples(trace.samples.iter().map(|x| x.clamp(-limit(trace), limit(trace))).collect())
        };
        match (depth, shot) {
            (4, _) => motion(blow).h1.as_mut().unwrap().samples[7] = f32::NAN,
            (6, Shot::Left) => *motion(blow) = motion(blow).map(clipped),
            (8, Shot::Right) => return false,
            (10, Shot::Right) => *motion(blow) = motion(blow).map(|trace| trace.scaled(-1.0)),
            (12, _) => motion(blow).z = motion(blow).z.as_ref().map(|trace| trace.scaled(0.0)),
            _ => {}
        }
        true
    });
    let expected = [
        (4.0, Fault::DeadChannel(Component::H1)),
        (6.0, Fault::Clipping),
        (8.0, Fault::MissingBlow(Shot::Right)),
        (10.0, Fault::StrikesNotOpposed),
        (12.0, Fault::DeadChannel(Component::Z)),
    ];
    assert_eq!(faults(&run), expected);
    assert!(run.errors().iter().all(|error| error.unwrap() < 0.03), "{:?}", run.errors());
}

#[test]
fn a_level_of_noise_has_no_pick_and_moves_no_other() {
    let sway = |axis: Component, trace: &Trace| {
        let (size, rate) = (trace.peak().max(0.5), 150.0 + 40.0 * axis as usize as f64);
        Trace::from_fn(trace.start, trace.interval, trace.samples.len(), |time| size * (rate * time.0).sin())
    };
    let run = changed(|blow| {
        if is_at(blow, 9.0) {
            let sign = if blow.shot == Shot::Right { -1.0 } else { 1.0 };
            *motion(blow) = Motion::from_fn(|axis| Some(sway(axis, motion(blow).get(axis)?).scaled(sign)));
        }
        true
    });
    assert_eq!((faults(&run), run.levels[6].s_time), (vec![(9.0, Fault::PoorCoupling)], None));
    assert!(run.levels[6].grade.unwrap().is_poor() && !run.levels[7].grade.unwrap().is_poor());
    let (sound, one_sample) = (Run::of(&plain()), plain_scenario().recorder.interval.0);
    [5, 7].into_iter().for_each(|level| assert_near(run.s_time(level), sound.s_time(level), one_sample));
}

/// The plain survey, with nothing but noise below a depth.
fn noise_below(depth: f64, mut state: u32) -> Run {
    changed(|blow| {
        let mut hiss = |_| {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            f64::from(state >> 8) / 8_388_608.0 - 1.0
        };
        if blow.receptions[0].depth > Metres(depth) {
            *motion(blow) = motion(blow).map(|trace| Trace::from_fn(trace.start, trace.interval, 1600, &mut hiss));
        }
        true
    })
}

#[test]
fn where_the_wave_is_lost_in_noise_no_layer_has_a_vs() {
    for seed in 1..=8 {
        let run = noise_below(9.0, seed);
        let measured = run.profile.layers.iter().rfind(|layer| layer.vs.estimate.is_some()).unwrap();
        assert_eq!(measured.bottom, Metres(9.0), "seed {seed}");
        assert!(run.arrivals.findings.iter().any(|finding| finding.code() == "poor_grades"), "seed {seed}");
    }
}

#[test]
fn noise_alone_is_declared_unusable() {
    let run = noise_below(0.0, 1);
    assert!(
        run.arrivals.findings.iter().any(|finding| finding.code() == "no_shear_wave"),
        "{:?}",
        run.arrivals.findings
    );
    assert_eq!(run.profile.vs30().value(), None);
}

#[test]
fn s_wired_to_the_vertical_channel_gives_no_vs() {
    let mut survey = plain();
    let p_blows: Vec<Motion> = survey.blows.iter_mut().step_by(3).map(|blow| motion(blow).clone()).collect();
    for (number, blow) in survey.blows.iter_mut().enumerate() {
        let shear = motion(blow).horizontals().max_by(|a, b| a.peak().total_cmp(&b.peak())).cloned();
        let leak = p_blows[number / 3].z.as_ref().map(|trace| trace.scaled(0.01));
        *motion(blow) = Motion { z: shear, h1: leak.clone(), h2: leak };
    }
    let run = Run::of(&survey);
    assert!(run.arrivals.findings.iter().any(|finding| finding.code() == "no_shear_wave"));
    assert!(run.profile.s.is_none());
}

#[test]
fn a_single_level_gives_one_interval() {
    let run = changed(|blow| is_at(blow, 10.0));
    assert_eq!(run.profile.intervals.len(), 1);
    assert!(run.errors().iter().all(|error| error.unwrap() < 0.05), "{:?}", run.errors());
}

#[test]
fn mixed_sample_rates_give_the_same_times() {
    let halved = |trace: &Trace| Trace::from_fn(trace.start, trace.interval * 2.0, 800, |time| trace.at(time));
    let (sound, mixed) = (
        Run::of(&plain()),
        changed(|blow| {
            if blow.shot == Shot::Right || is_at(blow, 7.0) {
                *motion(blow) = motion(blow).map(halved);
            }
            true
        }),
    );
    (0..12).for_each(|level| assert_near(mixed.s_time(level), sound.s_time(level), 1e-4));
}

fn any_trace() -> impl Strategy<Value = Option<Trace>> {
    let sample = prop_oneof![20 => -1.0..1.0_f32, 10 => Just(0.0), 1 => Just(1e25)];
    let timing = (prop_oneof![Just(0.0), Just(-8.0), -0.1..0.1_f64], prop_oneof![Just(1e-3), Just(1e-7), Just(2.0)]);
    let trace = |((start, interval), samples)| Trace { start: Seconds(start), interval: Seconds(interval), samples };
    prop::option::weighted(0.8, (timing, prop::collection::vec(sample, 0..120)).prop_map(trace))
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn any_records_give_a_profile_or_a_reason(
        blows in prop::collection::vec((0_u8..4, 0_usize..3, [any_trace(), any_trace(), any_trace(), any_trace()]), 0..9),
    ) {
        let blow = |(number, (depth, shot, [z, h1, h2, reference])): (usize, (u8, usize, [Option<Trace>; 4]))| Blow {
            id: crate::BlowId(number as u64),
            name: number.to_string(),
            shot: [Shot::P, Shot::Left, Shot::Right][shot],
            source: crate::Source::default(),
            reference,
            receptions: vec![crate::Reception { depth: Metres(depth.into()), motion: Motion { z, h1, h2 } }],
        };
        let run = Run::of(&Survey { blows: blows.into_iter().enumerate().map(blow).collect(), ..Survey::default() });
        let times = travel_times(&run.gather, &run.arrivals, &PerStation::default());
        let findings = [crate::judge::judge(&run.gather, &run.arrivals, &times, &run.profile), run.gather.findings, run.arrivals.findings];
        prop_assert!(!run.profile.intervals.is_empty() || !findings.concat().is_empty());
        prop_assert!(run.levels.iter().flat_map(|level| level.s_time).all(|time| time.0.is_finite()));
    }
}

#[test]
fn a_reference_that_hears_one_side_later_is_no_scatter_of_the_trigger() {
    let scatter = |lag: f64| {
        let run = changed(|blow| {
            let (sign, centre) = if blow.shot == Shot::Right { (-1.0, 0.012 + lag) } else { (1.0, 0.012) };
            let pulse = |time: Seconds| sign * (-((time.0 - centre) / 0.002).powi(2)).exp();
            blow.reference = Some(Trace::from_fn(Seconds(-0.02), Seconds(1.25e-4), 1024, pulse));
            true
        });
        assert!(run.gather.referenced);
        run.arrivals.trigger_sd.0
    };
    assert_near(scatter(8e-4), scatter(0.0), 5e-5);
}
