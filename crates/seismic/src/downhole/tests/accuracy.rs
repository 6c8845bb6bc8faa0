use super::*;
use crate::finding::{BlowSign, Finding, Sign};
use shearline_signal::stats::{median, quantile};
use shearline_signal::{Metres, MetresPerSecond};
use shearline_simulate::{Demo, Truth};

/// A demo's equipment and faults on other ground: each velocity and boundary is moved by a fixed, irregular amount.
fn varied(demo: Demo, seed: u64) -> Scenario {
    let mut scenario = Scenario { seed, ..demo.scenario() };
    for (index, layer) in scenario.layers.iter_mut().enumerate() {
        let wobble = |salt: f64| (seed as f64 * 7.3 + index as f64 * 12.9 + salt).sin();
        layer.vs = layer.vs * (1.0 + 0.25 * wobble(0.0));
        layer.vp = layer.vp.max(layer.vs * 1.8).max(MetresPerSecond(300.0));
        layer.top = layer.top * (1.0 + 0.12 * wobble(2.0));
    }
    scenario
}

fn true_vs(truth: &Truth, top: Metres, bottom: Metres) -> f64 {
    let bottoms = truth.layers.iter().skip(1).map(|layer| layer.top_m).chain([f64::INFINITY]);
    let times = truth
        .layers
        .iter()
        .zip(bottoms)
        .map(|(layer, end)| (end.min(bottom.0) - layer.top_m.max(top.0)).max(0.0) / layer.vs_m_s);
    (bottom - top).0 / times.sum::<f64>()
}

/// Checks five grounds against limits, in percent, on the median and 90th-percentile interval error.
fn assert_accurate(demo: Demo, [median_limit, p90_limit]: [f64; 2]) {
    let (mut within, mut count) = (0, 0);
    for seed in 1..=5 {
        let scenario = varied(demo, seed);
        let (truth, run) = (scenario.truth(), Run::of(&simulated::survey(&scenario)));
        let mut errors = Vec::new();
        for interval in &run.profile.intervals {
            let (found, expected) = (interval.vs.estimate.unwrap(), true_vs(&truth, interval.top, interval.bottom));
            errors.push((found.value.0 / expected - 1.0).abs() * 100.0);
            within += usize::from((found.value.0 - expected).abs() < 2.0 * found.sd.0);
            count += 1;
        }
        let reach = Metres(30.0).min(run.levels[run.levels.len() - 1].depth);
        let average = (run.profile.average_vs(reach).value().unwrap().0 / true_vs(&truth, Metres(0.0), reach) - 1.0)
            .abs()
            * 100.0;
        let [typical, p90] = [0.5, 0.9].map(|share| quantile(errors.clone(), share).unwrap());
        let levels = || run.levels.iter().zip(&truth.levels);
        let late = median(
            levels().map(|(found, truth)| found.s_time.map_or(1e3, |t| (t.0 - truth.s_time_s.unwrap()).abs() * 1e3)),
        )
        .unwrap();
        println!("{demo:?} {seed}: median {typical:.1} %, p90 {p90:.1} %, average {average:.1} %, onsets {late:.2} ms");
        assert!(typical < median_limit && p90 < p90_limit && average < median_limit && late < 2.0, "{demo:?} {seed}");

        for (found, truth) in levels() {
            if let Some(theta) = truth.theta_deg.filter(|_| truth.fault.is_none()) {
                assert!((found.theta.unwrap().0 - theta.to_radians()).cos() > 0.98, "{demo:?} {seed}: {found:?}");
            }
            assert!(truth.fault.is_none() || !found.faults.is_empty(), "{demo:?} {seed}: {found:?}");
        }
    }
    println!("{demo:?}: {within} of {count} intervals within two standard deviations");
    assert!(within * 100 >= count * 85);
}

#[test]
fn soil_over_rock() {
    assert_accurate(Demo::KimAndPark, [4.0, 12.0]);
}

#[test]
fn a_noisy_day() {
    assert_accurate(Demo::NoisyDay, [2.5, 9.0]);
}

#[test]
fn a_dual_cone() {
    assert_accurate(Demo::Cone, [2.7, 10.0]);
}

#[test]
fn a_string() {
    assert_accurate(Demo::String, [3.5, 11.0]);
}

#[test]
fn hum_and_a_tube_wave_are_named() {
    let run = Run::of(&simulated::survey(&Demo::NoisyDay.scenario()));
    assert!((run.gather.hum.unwrap().0 - 50.0).abs() < 0.1 && run.gather.referenced);
    let is_tube_wave = |finding: &Finding| matches!(finding.sign, Sign::Blow(BlowSign::TubeWave(_)));
    assert!(run.arrivals.findings.iter().any(is_tube_wave), "{:?}", run.arrivals.findings);

    let quiet = Run::of(&plain());
    assert!(quiet.gather.findings.is_empty() && quiet.arrivals.findings.is_empty());
    assert!(quiet.levels.iter().all(|level| level.doubts.is_empty()), "{:?}", quiet.levels);
}
