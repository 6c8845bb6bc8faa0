use super::Grade::{B, D, F};
use super::*;
use shearline_signal::filter::{Band, band_pass};
use shearline_signal::{Component, Hertz, Motion, Seconds, Trace};
use shearline_testkit::assert_near;
use std::f64::consts::TAU;

/// LIN, SSP, CCC, PSD and SNR in hundredths, and the grade: Baziw and Verbeek's Tables 2, 3, 5, 6, 8 and 9.
#[rustfmt::skip]
const GRADED_ROWS: [([u8; 5], Grade); 50] = [
    ([71, 77, 69, 81, 86], D), ([59, 71, 96, 73, 88], D), ([44, 70, 99, 74, 91], D), ([60, 75, 96, 57, 97], D),
    ([88, 80, 96, 59, 92], D), ([30, 77, 77, 94, 88], D), ([21, 63, 80, 82, 84], F), ([46, 65, 87, 77, 88], D),
    ([53, 69, 93, 93, 98], D), ([34, 73, 85, 97, 96], D), ([80, 79, 71, 89, 97], D), ([81, 67, 88, 70, 98], B),
    ([77, 70, 95, 58, 93], B), ([76, 63, 96, 80, 97], D), ([71, 58, 97, 98, 98], D), ([75, 55, 99, 96, 98], D),
    ([76, 50, 98, 89, 98], D), ([79, 53, 98, 86, 98], D), ([78, 54, 98, 86, 98], D), ([84, 55, 98, 84, 98], D),
    ([88, 66, 81, 77, 98], B), ([83, 69, 88, 92, 98], B), ([81, 63, 92, 1, 98], F), ([80, 63, 97, 1, 98], F),
    ([81, 55, 96, 1, 98], F), ([82, 54, 98, 1, 98], F), ([84, 48, 98, 1, 98], F), ([83, 58, 98, 20, 98], F),
    ([84, 51, 99, 51, 98], D), ([84, 54, 98, 65, 98], D), ([85, 27, 97, 34, 94], D), ([68, 41, 95, 36, 80], D),
    ([76, 46, 88, 94, 81], D), ([51, 46, 62, 1, 83], F), ([82, 53, 47, 1, 79], F), ([82, 55, 84, 1, 81], F),
    ([63, 59, 75, 64, 82], F), ([39, 54, 97, 1, 77], F), ([57, 51, 65, 49, 79], F), ([87, 53, 26, 85, 76], F),
    ([78, 31, 96, 83, 91], D), ([62, 56, 95, 25, 79], D), ([43, 50, 87, 69, 86], D), ([73, 48, 73, 1, 89], F),
    ([71, 51, 89, 45, 73], F), ([70, 52, 72, 1, 80], F), ([63, 50, 46, 94, 70], F), ([75, 52, 53, 28, 80], F),
    ([71, 59, 89, 52, 51], D), ([73, 14, 92, 42, 86], D),
];

#[test]
fn the_fusion_matches_47_of_the_papers_50_grades() {
    let matched = GRADED_ROWS.iter().filter(|(row, printed)| {
        let [lin, ssp, ccc, psd, snr] = row.map(|hundredths| f64::from(hundredths) / 100.0);
        Quality { lin: Some(lin), ccc: Some(ccc), ssp, psd, snr, shp: None }.grade() == *printed
    });
    assert_eq!(matched.count(), 47);
}

#[test]
fn shp_grades_follow_the_papers_table_1() {
    let grades = [0.8, 0.79, 0.65, 0.64, 0.5, 0.49, 0.3, 0.29].map(|ratio| Measure::Shp.grade(ratio).letter());
    assert_eq!(grades.concat(), "ABBCCDDF");
}

/// A cosine under a bell, centred on 100 ms: its spectrum is a bell and its peak is symmetric.
fn burst(time: f64, frequency: f64, phase: f64) -> f64 {
    (TAU * frequency * (time - 0.1) + phase).cos() * (-((time - 0.1) / 0.008).powi(2)).exp()
}

fn motion(value: impl Fn(Component, f64) -> f64) -> Motion {
    Motion::from_fn(|axis| Some(Trace::from_fn(Seconds(0.0), Seconds(2e-4), 1200, |time| value(axis, time.0))))
}

fn clean(axis: Component, time: f64) -> f64 {
    burst(time, 70.0, 0.0) * [0.0, 0.8, 0.6][axis as usize]
}

fn measured(damage: impl Fn(Component, f64) -> f64) -> Quality {
    let raw = motion(|axis, time| clean(axis, time) + damage(axis, time));
    let filtered = raw.map(|trace| band_pass(trace, Band::below(Hertz(280.0))));
    characterize(&raw, &filtered, Some(&motion(|axis, time| clean(axis, time + 0.004)))).unwrap().quality
}

#[track_caller]
fn assert_falls(measure: Measure, damage: impl Fn(Component, f64) -> f64) {
    let values = [0.0, 0.5, 1.0].map(|dose| measured(|axis, time| dose * damage(axis, time)).value(measure).unwrap());
    assert!(values[0] > 0.9 && values[1] <= values[0] && values[2] < values[1] - 0.05, "{measure:?}: {values:?}");
}

#[test]
fn a_clean_burst_grades_a() {
    let quality = measured(|_, _| 0.0);
    assert_eq!((quality.grade(), quality.shp_grade()), (Grade::A, Some(Grade::A)), "{quality:?}");
}

#[test]
fn each_measure_falls_under_its_own_damage() {
    let along = |axis: Component| [0.0, 0.8, 0.6][axis as usize];
    assert_falls(Measure::Lin, |axis, time| burst(time, 70.0, TAU / 4.0) * [0.0, -0.54, 0.72][axis as usize]);
    assert_falls(Measure::Ccc, |axis, time| burst(time, 170.0, 0.0) * along(axis) * 0.9);
    assert_falls(Measure::Ssp, |axis, time| clean(axis, time - 0.02) * 0.9);
    assert_falls(Measure::Psd, |axis, time| (-((time - 0.104) / 0.002).powi(2)).exp() * along(axis) * 0.9);
    assert_falls(Measure::Snr, |axis, time| (TAU * 900.0 * time).sin() * along(axis) * 0.4);
    assert_falls(Measure::Shp, |axis, time| if axis == Component::Z { burst(time, 70.0, 0.0) } else { 0.0 });
}

#[test]
fn shp_is_the_horizontal_share_of_energy_within_30_ms() {
    let vertical = |axis, time: f64| {
        if axis == Component::Z { 0.75 * burst(time, 70.0, 0.0) + 0.9 * burst(time - 0.08, 70.0, 0.0) } else { 0.0 }
    };
    assert_near(measured(vertical).shp.unwrap(), 1.0 / (1.0 + 0.75 * 0.75), 1e-3);
}

#[test]
fn isolation_keeps_the_feature_and_decays_exponentially() {
    let ones = Trace::from_fn(Seconds(0.0), Seconds(1e-3), 100, |_| 1.0);
    let isolated = isolate(&ones, Seconds(0.05), Seconds(0.004));
    for (time, expected) in [(0.05, 1.0), (0.053, 1.0), (0.055, (-1.0_f64).exp()), (0.043, (-2.0_f64).exp())] {
        assert_near(isolated.at(Seconds(time)), expected, 1e-6);
    }
}
