use super::*;
use crate::finding::{FitSign, Severity, Sign};
use crate::{Source, Wave};
use proptest::prelude::*;
use shearline_signal::{Metres, MetresPerSecond, Seconds};
use shearline_testkit::{assert_near, seeded};

/// Bottom, velocity and exact time in ms at 2.1 m of offset. LayTracer 0.5.0 gives the same times to 0.0001 ms.
const SEVEN_LAYERS: [(f64, f64, f64); 7] = [
    (1.5, 112.0, 23.0419),
    (2.5, 181.0, 24.2371),
    (3.5, 209.0, 27.2876),
    (4.5, 101.0, 36.7367),
    (5.5, 214.0, 40.6929),
    (6.5, 232.0, 44.5195),
    (7.5, 128.0, 52.1444),
];

fn ground(layers: impl IntoIterator<Item = (f64, f64)>) -> Vec<Span> {
    let mut top = Metres(0.0);
    let span = |(bottom, velocity): (f64, f64)| {
        let velocity = Velocity::over(Metres(velocity), Estimate { value: Seconds(1.0), sd: Seconds(0.0) });
        Span { top: std::mem::replace(&mut top, Metres(bottom)), bottom: Metres(bottom), velocity }
    };
    layers.into_iter().map(span).collect()
}

fn table(offset: f64, rows: impl IntoIterator<Item = (f64, f64)>) -> TravelTimes {
    let pick = |(depth, time)| Pick::tabulated(Metres(depth), Source::at_surface(Metres(offset)), Seconds(time), 1.0);
    TravelTimes {
        s: WaveTimes { picks: rows.into_iter().map(pick).collect(), ..WaveTimes::default() },
        ..TravelTimes::default()
    }
}

/// Exact times at every metre down to the bottom of the ground.
fn surveyed(layers: &[Span], offset: f64) -> TravelTimes {
    let time = |depth: f64| ray_path(layers, Source::at_surface(Metres(offset)), Metres(depth)).unwrap().time.0;
    table(offset, (1..=layers[layers.len() - 1].bottom.0 as u32).map(f64::from).map(|depth| (depth, time(depth))))
}

fn solved(times: &TravelTimes) -> Profile {
    profile(times, &ProfileSettings::default())
}

fn value(velocity: Velocity) -> f64 {
    velocity.value().unwrap().0
}

#[test]
fn rays_give_the_exact_times_and_end_at_the_receiver() {
    let layers = ground(SEVEN_LAYERS.map(|(bottom, velocity, _)| (bottom, velocity)));
    for (depth, _, time) in SEVEN_LAYERS {
        let path = ray_path(&layers, Source::at_surface(Metres(2.1)), Metres(depth)).unwrap();
        assert_near(path.time.millis(), time, 1e-4);
        let (offset, end) = path.points[path.points.len() - 1];
        assert_near(offset.0.hypot(end.0 - depth), 0.0, 1e-5);
    }
}

#[test]
fn no_layer_passes_for_measured_below_the_last_pick() {
    let uniform = |bottom, velocity| surveyed(&ground([(bottom, velocity)]), 2.0).s;
    let layers =
        solved(&TravelTimes { s: uniform(10.0, 200.0), p: uniform(20.0, 600.0), ..TravelTimes::default() }).layers;
    assert_eq!((layers[0].bottom, layers[1].vs), (Metres(10.0), Velocity::blank(Remark::NoPicks)));
    let layers =
        solved(&TravelTimes { s: uniform(20.0, 200.0), p: uniform(10.0, 600.0), ..TravelTimes::default() }).layers;
    assert_eq!((layers[0].vs.remark, layers[0].vp.remark), (None, Some(Remark::UpperPartOnly)));
}

#[test]
fn no_table_is_exact() {
    let times = surveyed(&ground([(11.0, 200.0)]), 2.0);
    // 0.05 ms in the 5 ms that a metre takes.
    assert_near(solved(&times).intervals[5].vs.sd().unwrap().0, 2.0, 0.01);
}

#[test]
fn exact_times_invert_to_the_true_velocities() {
    let found = solved(&table(2.1, SEVEN_LAYERS.map(|(depth, _, time)| (depth, time * 1e-3))));
    for (interval, (_, velocity, _)) in found.intervals.iter().zip(SEVEN_LAYERS) {
        assert_near(value(interval.vs), velocity, velocity * 1e-3);
    }
    let straight = found.s.as_ref().unwrap().intervals(Method::StraightRay);
    assert_near(
        value(straight[1].velocity),
        (2.5_f64.hypot(2.1) - 1.5_f64.hypot(2.1)) / (24.2371e-3 - 23.0419e-3),
        0.1,
    );
}

#[test]
fn every_method_is_exact_in_uniform_ground() {
    let times = surveyed(&ground([(30.0, 250.0)]), 3.0);
    for method in Method::ALL {
        let found = profile(&times, &ProfileSettings { method, ..ProfileSettings::default() });
        assert_eq!((found.intervals.len(), found.layers.len()), (30, 1));
        found.intervals.iter().for_each(|interval| assert_near(value(interval.vs), 250.0, 0.01));
        assert_near(value(found.vs30()), 250.0, 0.01);
        assert_eq!(found.intervals[0].vp, Velocity::blank(Remark::NoPicks));
    }
}

#[test]
fn a_boundary_between_levels_is_found_and_the_users_are_kept() {
    let times = surveyed(&ground([(10.4, 150.0), (30.0, 400.0)]), 2.0);
    let found = solved(&times);
    assert_eq!(found.layers.len(), 2);
    assert_near(found.layers[0].bottom.0, 10.4, 0.06);
    // Exact times show no scatter, which leaves the 0.05 ms that no metre's time is better than.
    for interval in &found.intervals {
        assert_near(interval.vs.sd().unwrap().0, value(interval.vs).powi(2) * 5e-5, 0.01);
    }
    assert_near(value(found.vs30()), 30.0 / (10.4 / 150.0 + 19.6 / 400.0), 0.3);

    let boundaries = Some([20.0, 10.4, 99.0, f64::NAN].map(Metres).to_vec());
    let own = profile(&times, &ProfileSettings { boundaries, ..ProfileSettings::default() });
    assert_eq!(own.layers.iter().map(|layer| layer.bottom.0).collect::<Vec<_>>(), [10.4, 20.0, 30.0]);
    own.layers.iter().zip([150.0, 400.0, 400.0]).for_each(|(layer, truth)| assert_near(value(layer.vs), truth, 0.1));
}

#[test]
fn a_short_hole_is_extrapolated_only_on_request() {
    let times = surveyed(&ground([(10.0, 150.0), (20.0, 300.0)]), 2.0);
    assert_eq!(solved(&times).vs30(), Velocity::blank(Remark::HoleTooShort));
    let carried = profile(&times, &ProfileSettings { extrapolate: true, ..ProfileSettings::default() }).vs30();
    assert_near(value(carried), 225.0, 0.3);
    assert!(carried.remark == Some(Remark::Extrapolated) && carried.sd().unwrap().0 > 10.0);
}

#[test]
fn one_wild_pick_is_marked_and_spoils_nothing() {
    let mut times = surveyed(&ground([(30.0, 200.0)]), 2.0);
    times.s.picks.iter_mut().enumerate().for_each(|(i, pick)| pick.time += Seconds(1e-4 * (i as f64 * 2.4).sin()));
    times.s.picks[14].time += Seconds(0.007);
    let found = solved(&times);
    let outliers: Vec<f64> =
        found.s.as_ref().unwrap().times.iter().filter(|time| time.outlier).map(|time| time.pick.depth.0).collect();
    assert_eq!(outliers, [15.0]);
    found.intervals.iter().for_each(|interval| assert_near(value(interval.vs), 200.0, 4.0));
    assert_eq!(found.intervals[14].vs.remark, Some(Remark::Bridged));
}

/// The same, as if read on traces to 0.15 ms, with about that much scatter.
fn measured(layers: &[Span], offset: f64) -> TravelTimes {
    let mut times = surveyed(layers, offset);
    for (i, pick) in times.s.picks.iter_mut().enumerate() {
        (pick.time, pick.sd) = (pick.time + Seconds(1e-4 * (i as f64 * 2.4).sin()), Seconds(1.5e-4));
    }
    times.s.measured = true;
    times
}

/// Each interval's error in standard deviations, against the travel-time average of the layers.
fn errors_in_sds(found: &Profile, layers: &[Span]) -> Vec<f64> {
    let bottoms: Vec<f64> = found.intervals.iter().map(|interval| interval.bottom.0).collect();
    let pairs = found.intervals.iter().zip(straight::resampled(layers, &bottoms));
    pairs.map(|(own, truth)| (value(own.vs) - value(truth.velocity)).abs() / own.vs.sd().unwrap().0).collect()
}

#[test]
fn a_strong_boundary_between_levels_is_placed_and_the_errors_cover_the_truth() {
    let shelves = [4.3, 4.7].map(|rock| (5.0, [(rock, 190.0), (20.0, 900.0)]));
    for (offset, layers) in shelves.into_iter().chain([(3.0, [(0.5, 380.0), (20.0, 100.0)])]) {
        let found = solved(&measured(&ground(layers), offset));
        let errors = errors_in_sds(&found, &ground(layers));
        assert!(errors.iter().all(|&error| error < 2.0), "{layers:?}: {errors:.1?}");
        assert_eq!(found.layers.len(), 2);
        assert_near(found.layers[0].bottom.0, layers[0].0, 0.2);
        assert_near(value(found.layers[1].vs), layers[1].1, 0.03 * layers[1].1);
    }
}

#[test]
fn the_errors_cover_ground_that_wanders() {
    let wander = |i: f64| (i, (330.0 + 4.0 * i) * (1.0 + 0.04 * (1.9 * i).sin() + 0.03 * (0.8 * i).cos()));
    let layers = ground((1..=60).map(f64::from).map(wander));
    let errors = errors_in_sds(&solved(&measured(&layers, 2.0)), &layers);
    assert!(errors.iter().filter(|&&error| error > 2.0).count() <= 3, "{errors:.1?}");
}

#[test]
fn picks_corrected_by_hand_do_not_disagree() {
    for corrected in [9..10, 16..20, 0..20] {
        let mut times = measured(&ground([(8.0, 180.0), (20.0, 300.0)]), 2.0);
        for pick in &mut times.s.picks[corrected.clone()] {
            (pick.by_user, pick.moved) = (true, Some(Seconds(-0.007)));
        }
        assert_eq!(solved(&times).s.unwrap().disagreeing, [], "{corrected:?}");
    }
}

#[test]
fn a_deep_hole_is_exact_where_its_rays_are_summed_as_a_series() {
    let layers = ground([(70.0, 200.0), (110.0, 450.0), (150.0, 330.0)]);
    let found = solved(&surveyed(&layers, 6.0));
    assert!(errors_in_sds(&found, &layers).iter().all(|&error| error < 0.1));
    assert_eq!(found.layers.iter().map(|layer| layer.bottom.0).collect::<Vec<_>>(), [70.0, 110.0, 150.0]);
}

#[test]
fn an_inversion_that_does_not_converge_says_so_and_widens_its_errors() {
    let mut times = measured(&ground([(6.0, 180.0), (12.0, 300.0)]), 2.0);
    assert_eq!(solved(&times).findings, []);
    // Errors of ten times those stated, which leave the fit swinging between two grounds.
    times
        .s
        .picks
        .iter_mut()
        .enumerate()
        .for_each(|(i, pick)| pick.time += Seconds(2e-3 * ((241 * i * i) as f64).sin()));
    let found = solved(&times);
    let [finding] = &found.findings[..] else { panic!("{:?}", found.findings) };
    let Sign::Fit(FitSign::NotConverged { drift, .. }) = finding.sign else { panic!("{finding:?}") };
    assert!(finding.severity == Severity::Check && !finding.doubts.is_empty());
    let drifting = found.intervals.iter().filter(|interval| finding.depths.contains(&interval.bottom));
    assert!(drifting.map(|interval| interval.vs.sd().unwrap().0 / value(interval.vs)).any(|sd| sd > drift.ln_1p()));
}

/// Four receivers 4 m apart, at three positions 2 m apart, each with its own trigger error.
fn string_times(errors_ms: [f64; 3]) -> TravelTimes {
    let pick = |place: usize| {
        let (position, depth) = (place / 4, (2 + place / 4 * 2 + place % 4 * 4) as f64);
        let time = Seconds(depth / 400.0) + Seconds::from_millis(errors_ms[position]);
        Pick {
            position: Some(position),
            sd: Seconds(2e-5),
            ..Pick::tabulated(Metres(depth), Source::default(), time, 1.0)
        }
    };
    let s = WaveTimes {
        picks: (0..12).map(pick).collect(),
        measured: true,
        trigger_sd: Seconds(1e-3),
        ..WaveTimes::default()
    };
    TravelTimes { s, ..TravelTimes::default() }
}

#[test]
fn trigger_errors_are_solved_and_leave_true_intervals_untouched() {
    let found = solved(&string_times([0.8, -1.0, 0.2]));
    found.intervals.iter().for_each(|interval| assert_near(value(interval.vs), 400.0, 4.0));
    let fit = found.fit(Wave::S).unwrap();
    fit.times.iter().for_each(|time| assert_near(time.corrected.0, time.pick.depth.0 / 400.0, 5e-5));
    assert_eq!((fit.true_intervals.len(), fit.three_point.fits.len()), (9, 6));
    fit.true_intervals.iter().for_each(|span| assert_near(value(span.velocity), 400.0, 1e-6));

    let merged =
        profile(&string_times([0.0; 3]), &ProfileSettings { merge_positions: true, ..ProfileSettings::default() });
    assert_eq!(merged.s.unwrap().three_point.fits.len(), 12);
}

#[test]
fn three_point_fits_are_weighted_by_their_inverse_errors() {
    let set = |position: usize, velocity: f64, sd: f64| {
        [4.0, 5.0, 6.0].map(|depth| {
            let time = Seconds(depth / velocity);
            let pick =
                Pick { position: Some(position), ..Pick::tabulated(Metres(depth), Source::default(), time, 1.0) };
            FittedTime {
                pick,
                corrected: time,
                sd: Seconds(sd),
                predicted: time,
                layer_predicted: time,
                outlier: false,
            }
        })
    };
    let found = three_point::fit(&[set(0, 200.0, 1e-5), set(1, 202.0, 1e-5), set(2, 300.0, 1e-5)].concat(), false);
    // A velocity's error is v^2 sd / sqrt(2), so the weights go as 1 / v^2.
    let expected = [200.0_f64, 202.0, 300.0].map(f64::recip);
    assert_near(
        found.averages[0].1.value.0,
        expected.iter().sum::<f64>() / expected.map(|s| s * s).iter().sum::<f64>(),
        1e-6,
    );
    assert_eq!(found.fits.iter().map(|fit| fit.outlier).collect::<Vec<_>>(), [false, false, true]);
}

#[test]
fn averages_and_spreads_reproduce_table_4_of_baziw_and_verbeek() {
    let rows = [
        (182.4, 204.1, 193.3, 5.6),
        (150.4, 122.2, 136.3, 10.3),
        (129.4, 141.5, 135.5, 4.5),
        (171.3, 164.6, 168.0, 2.0),
        (151.4, 141.4, 146.4, 3.4),
        (214.5, 239.5, 227.0, 5.5),
    ];
    for (left, right, average, spread) in rows {
        let [left, right] = [left, right].map(|velocity| Some(MetresPerSecond(velocity)));
        let sides = SideInterval { top: Metres(0.0), bottom: Metres(1.0), left, right };
        assert_near(sides.average().unwrap().0, average, 0.051);
        assert_near(sides.spread_percent().unwrap(), spread, 0.05);
        assert_eq!(sides.is_flagged(), spread > 10.0);
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn exact_times_in_any_layers_invert_within_a_tenth_of_a_percent(
        layers in prop::collection::vec((3_u8..8, 100.0..700.0_f64), 2..6),
        offset in 0.0..3.0_f64,
    ) {
        let bottoms = layers.iter().scan(0.0, |bottom, &(metres, velocity)| {
            *bottom += f64::from(metres);
            Some((*bottom, velocity))
        });
        let layers = ground(bottoms);
        for interval in solved(&surveyed(&layers, offset)).intervals {
            let truth = value(layers.iter().find(|layer| layer.bottom >= interval.bottom).unwrap().velocity);
            prop_assert!((value(interval.vs) / truth - 1.0).abs() < 1e-3, "{interval:?} against {truth}");
        }
    }

    #[test]
    fn any_table_gives_finite_velocities_or_a_reason(
        rows in prop::collection::vec((prop_oneof![0.0..50.0_f64, Just(5.0), Just(0.0), Just(f64::NAN)], -0.01..0.3_f64), 0..14),
        offset in prop_oneof![Just(0.0), 0.0..20.0_f64],
    ) {
        let found = solved(&table(offset, rows));
        for velocity in found.intervals.iter().chain(&found.layers).map(|interval| interval.vs).chain([found.vs30()]) {
            let sound = velocity.estimate.map(|v| v.value.0 > 0.0 && v.value.0.is_finite() && v.sd.0.is_finite());
            prop_assert!(sound.unwrap_or(velocity.remark.is_some()), "{velocity:?}");
        }
    }
}
