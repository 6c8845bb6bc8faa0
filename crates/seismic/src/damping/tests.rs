//! Q of layers on simulated downhole surveys. `--nocapture` prints the figures of docs/damping.md.

use super::*;
use crate::downhole::{condition, pick, travel_times};
use crate::simulated::survey;
use crate::velocity::{ProfileSettings, profile};
use shearline_signal::stats::quantile;
use shearline_simulate::{Layer, Scenario, Shot, Wavefield, depths};
use shearline_testkit::assert_near;

/// With the true boundaries.
fn dampings(scenario: &Scenario) -> Vec<Damping> {
    let gather = condition(survey(scenario), &Default::default());
    let arrivals = pick(&gather, &Default::default());
    let boundaries = Some(scenario.layers[1..].iter().map(|layer| layer.top).collect());
    let times = travel_times(&gather, &arrivals, &Default::default());
    let profile = profile(&times, &ProfileSettings { boundaries, ..Default::default() });
    by_layer(&gather, &arrivals, &profile).iter().map(|layer| layer.damping).collect()
}

fn varied(seed: u32) -> Scenario {
    let spread = |salt: f64, low: f64, high: f64| low + (high - low) * (f64::from(seed + 1) * salt.sqrt()).fract();
    let vs = spread(2.0, 150.0, 260.0);
    let layers = vec![
        Layer::new(0.0, vs, 600.0, 1800.0, spread(3.0, 10.0, 25.0)),
        Layer::new(spread(5.0, 12.0, 17.0), vs * spread(6.0, 1.2, 1.8), 1600.0, 1950.0, spread(7.0, 15.0, 35.0)),
    ];
    Scenario {
        seed: seed.into(),
        shots: vec![Shot::Left, Shot::Right],
        ..Scenario::downhole(layers, depths(1.0, 1.0, 28))
    }
}

/// The median error of the damping ratio in percent of itself, a blank counting as 100, and the share beyond two
/// standard deviations.
fn errors(name: &str, change: fn(&mut Scenario)) -> (f64, f64) {
    let mut rows = Vec::new();
    for mut scenario in (0..8).map(varied) {
        change(&mut scenario);
        rows.extend(
            dampings(&scenario)
                .iter()
                .zip(&scenario.layers)
                .map(|(found, layer)| (found.ratio_percent(), 50.0 / layer.q)),
        );
    }
    let percent =
        rows.iter().map(|(found, known)| found.map_or(100.0, |found| 100.0 * (found.value / known - 1.0).abs()));
    let [median, high] = [0.5, 0.9].map(|share| quantile(percent.clone(), share).unwrap());
    let outside = rows
        .iter()
        .filter(|(found, known)| found.is_some_and(|found| (found.value - known).abs() > 2.0 * found.sd))
        .count();
    let blank = rows.iter().filter(|row| row.0.is_none()).count();
    println!(
        "{name}: median {median:.0} %, 90th percentile {high:.0} %; of {}, {blank} blank and {outside} outside two standard deviations",
        rows.len()
    );
    (median, outside as f64 / rows.len() as f64)
}

#[test]
fn layers_are_close_under_ideal_conditions_and_honest_under_real_ones() {
    let ideal = errors("direct waves, equal blows", |scenario| {
        (scenario.wavefield, scenario.source.shape_variation) = (Wavefield::DIRECT, 0.0);
    });
    let echoes = errors("near field and echoes, equal blows", |scenario| scenario.source.shape_variation = 0.0);
    let real = errors("near field and echoes, blows varying by 2 %", |_| {});
    assert!(ideal.0 < 3.0 && echoes.0 < 10.0 && real.0 < 20.0);
    assert!([ideal, echoes, real].iter().all(|figures| figures.1 < 0.17));
}

#[test]
fn a_thin_layer_is_blank_with_a_reason() {
    let mut scenario = varied(0);
    scenario.layers.push(Layer::new(26.5, 500.0, 1800.0, 2000.0, 30.0));
    assert_eq!(dampings(&scenario)[2], Damping::blank(QRemark::TooFewLevels));
}

#[test]
fn only_a_possible_q_is_given() {
    let of = |value, sd| Damping::from_inverse(Estimate { value, sd });
    let reasons = [of(-0.05, 0.01), of(0.005, 0.01), of(0.7, 0.01), of(f64::NAN, 0.01)];
    assert_eq!(reasons, [QRemark::NoLoss, QRemark::LostInNoise, QRemark::TooLow, QRemark::NoWave].map(Damping::blank));
    assert_near(of(0.05, 0.005).q.unwrap().sd, 2.0, 1e-9);
    assert_near(of(0.05, 0.005).ratio_percent().unwrap().value, 2.5, 1e-9);
    assert_eq!(of(0.05, 0.02).remark, Some(QRemark::Uncertain));
}
