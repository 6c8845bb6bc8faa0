//! Each tool against a closed form.

use proptest::prelude::*;
use shearline_signal::correlation::{best_match, best_match_either_way};
use shearline_signal::filter::{Band, agc, band_pass, band_pass_motion, notch};
use shearline_signal::polarization::{Polarization, linearity, rotate};
use shearline_signal::spectrum::{self, Spectrum};
use shearline_signal::stats::{Line, median, quantile};
use shearline_signal::swing::{noise, swings};
use shearline_signal::{Angle, Hertz, Motion, Seconds, Trace, Window, hum};
use shearline_testkit::{assert_near, seeded};
use std::f64::consts::TAU;

const MIDDLE: Window = Window { start: Seconds(0.3), end: Seconds(0.7) };

/// One second at 4 kHz.
fn sampled(value: impl Fn(f64) -> f64) -> Trace {
    Trace::from_fn(Seconds(0.0), Seconds(2.5e-4), 4000, |time| value(time.0))
}

fn sine(frequency: f64) -> Trace {
    sampled(|time| (TAU * frequency * time).sin())
}

/// A Ricker wavelet whose spectrum peaks at 60 Hz.
fn ricker(time: f64) -> f64 {
    let square = (TAU / 2.0 * 60.0 * time).powi(2);
    (1.0 - 2.0 * square) * (-square).exp()
}

fn largest_difference(a: &Trace, b: &Trace, window: Window) -> f64 {
    let mut difference = a.cut(window);
    difference.add_scaled(b, -1.0);
    difference.peak()
}

#[test]
fn the_band_pass_has_its_stated_gain_and_no_delay() {
    let band = Band { low: Some(Hertz(20.0)), high: Some(Hertz(200.0)) };
    for frequency in [20.0, 60.0, 200.0] {
        let gain = 1.0 / (1.0 + (20.0_f64 / frequency).powi(4)) / (1.0 + (frequency / 200.0_f64).powi(8));
        assert!(largest_difference(&band_pass(&sine(frequency), band), &sine(frequency).scaled(gain), MIDDLE) < 2e-3);
    }
    assert!(band_pass(&sampled(|_| 7.0), band).peak() < 1e-4);
}

#[test]
fn the_notch_takes_its_own_frequency_alone() {
    assert!(notch(&sine(60.0), Hertz(60.0)).cut(MIDDLE).peak() < 0.01);
    assert!(largest_difference(&notch(&sine(120.0), Hertz(60.0)), &sine(120.0), MIDDLE) < 0.01);
}

#[test]
fn gain_control_levels_a_fading_sine() {
    let fading = sampled(|time| (TAU * 100.0 * time).sin() * (-4.0 * time).exp());
    assert!(largest_difference(&agc(&fading, Seconds(0.05)), &sine(100.0).scaled(2_f64.sqrt()), MIDDLE) < 0.02);
}

#[test]
fn a_ricker_wavelet_peaks_at_its_frequency() {
    assert_near(Spectrum::of(&sampled(|time| ricker(time - 0.5))).dominant().unwrap().0, 60.0, 0.05);
    assert_eq!(Spectrum::of(&sampled(|_| 0.0)).dominant(), None);
}

#[test]
fn the_swings_of_a_sine_are_a_third_of_its_period_wide() {
    let wave = sine(30.0);
    let second = swings(&wave)[1];
    assert_near(second.time.0, 0.75 / 30.0, 1e-6);
    assert_near(second.amplitude, -1.0, 1e-4);
    assert_near(second.width(&wave).0, 1.0 / 90.0, 1e-5);
    assert_near(
        second.onset(&wave).0,
        0.5 / 30.0 + (1.5 * 0.25_f64.asin() - 0.5 * 0.75_f64.asin()) / (TAU * 30.0),
        1e-5,
    );
    assert_near(noise(&wave), 0.5_f64.sqrt(), 0.01);

    let ramp = sampled(|time| if time < 0.6 { (time - 0.5).max(0.0).powf(1.5) } else { 0.0 });
    assert_near(swings(&ramp)[0].foot(&ramp).0, 0.5, 1e-5);
}

#[test]
fn a_line_and_quantiles_match_arithmetic() {
    let line = Line::fit(&[(0.0, 1.0, 0.5), (1.0, 4.0, 0.5), (2.0, 5.0, 0.5)]).unwrap();
    for (found, expected) in [
        (line.slope, 2.0),
        (line.intercept, 4.0 / 3.0),
        (line.slope_sd, 0.125_f64.sqrt()),
        (line.chi_square, 8.0 / 3.0),
    ] {
        assert_near(found, expected, 1e-12);
    }
    assert_eq!(Line::fit(&[(1.0, 1.0, 1.0), (1.0, 2.0, 1.0)]), None);
    assert_eq!(
        (median([4.0, f64::NAN, 1.0]), quantile([0.0, 8.0, 4.0], 0.75), median([])),
        (Some(2.5), Some(6.0), None)
    );
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn components_filtered_together_are_as_if_filtered_alone(present: [bool; 3], shorter: bool, offset in -5.0..5.0_f64) {
        let mut traces = [sine(20.0), sampled(|time| offset + ricker(time - 0.2)), sine(700.0)];
        traces[2].samples.truncate(if shorter { 100 } else { 4000 });
        let [z, h1, h2] = [0, 1, 2].map(|i| present[i].then(|| traces[i].clone()));
        let (motion, band) = (Motion { z, h1, h2 }, Band { low: Some(Hertz(15.0)), high: Some(Hertz(200.0)) });
        prop_assert_eq!(band_pass_motion(&motion, band), motion.map(|trace| band_pass(trace, band)));
    }

    #[test]
    fn hum_goes_and_a_wave_at_its_frequency_stays(nominal in prop_oneof![Just(50.0_f64), Just(60.0)], drift in -0.2..0.2_f64, phase in 0.0..TAU) {
        let wave = sampled(|time| ricker(time - 0.2));
        let angle = |time: f64| TAU * (nominal + drift) * time + phase;
        let mut humming = sampled(|time| ricker(time - 0.2) + 0.8 * angle(time).sin() + 0.3 * (3.0 * angle(time)).cos());
        let found = hum::detect(&[&humming], &[Hertz(50.0), Hertz(60.0)]).unwrap();
        assert_near(found.0, nominal + drift, 0.02);
        hum::subtract(&mut humming, found);
        prop_assert!(largest_difference(&humming, &wave, wave.span()) < 0.05);
        prop_assert_eq!(hum::detect(&[&wave], &[Hertz(50.0), Hertz(60.0)]), None);
    }

    #[test]
    fn a_delay_is_found_to_a_fiftieth_of_a_sample(delay in -0.01..0.01_f64, gain in 0.1..9.0_f64) {
        let pattern = sampled(|time| ricker(time - 0.5)).cut(Window::around(Seconds(0.5), Seconds(0.02)));
        let (other, lags) = (sampled(|time| gain * ricker(time - 0.5 - delay)), Window::around(Seconds(0.0), Seconds(0.015)));
        assert_near(best_match(&pattern, &other, lags).unwrap().lag.0, delay, 5e-6);
        let reversed = best_match_either_way(&pattern, &other.scaled(-1.0), lags).unwrap();
        assert_near(reversed.lag.0, delay, 5e-6);
        assert_near(reversed.coefficient, -1.0, 1e-3);
    }

    #[test]
    fn an_ellipse_gives_its_axis_and_rectilinearity(degrees in 1.0..179.0_f64, minor in 0.0..0.9_f64) {
        let angle = Angle::from_degrees(degrees);
        let (h1, h2) = rotate(&sine(50.0), &sampled(|time| minor * (TAU * 50.0 * time).cos()), -angle);
        let found = Polarization::of(&h1, &h2, h1.span()).unwrap();
        assert_near(found.axis.degrees(), degrees, 1e-3);
        assert_near(found.rectilinearity(), 1.0 - minor * minor, 1e-5);
        prop_assert!(largest_difference(&rotate(&h1, &h2, found.axis).0, &sine(50.0), MIDDLE) < 1e-4);
        let (span, tilted) = (h1.span(), Motion { z: Some(h1), h1: Some(sine(0.0)), h2: Some(h2) });
        assert_near(linearity(&tilted, span).unwrap(), 1.0 - minor * minor, 1e-5);
    }

    #[test]
    fn a_transform_keeps_energy_and_can_be_undone(samples in prop::collection::vec(-1.0..1.0_f32, 1..200)) {
        let values = spectrum::transform(&samples, 0);
        let energy: f64 = samples.iter().map(|&sample| f64::from(sample).powi(2)).sum();
        assert_near(values.iter().map(|value| value.norm_sqr()).sum::<f64>() / values.len() as f64, energy, 1e-9);
        spectrum::inverse(values).iter().zip(samples).for_each(|(back, sample)| assert_near(back.re, sample.into(), 1e-9));
    }

    #[test]
    fn adding_a_trace_agrees_with_reading_it_at_each_time(
        samples in prop::collection::vec(-1.0..1.0_f32, 0..30),
        shift in prop_oneof![-40.0..40.0_f64, (-40..40).prop_map(f64::from)],
    ) {
        let other = Trace { start: Seconds(shift), interval: Seconds(1.0), samples };
        let sum = Trace::from_fn(Seconds(0.0), Seconds(1.0), 20, |_| 0.0).resampled_from(&other);
        (0..20).for_each(|i| assert_near(sum.samples[i].into(), other.at(sum.time(i)), 1e-5));
    }
}
