//! The forward model against closed forms, direct quadrature and empymod.

use crate::*;
use proptest::prelude::*;
use shearline_signal::Hertz;
use shearline_testkit::{assert_near, seeded, shared_dir};
use std::f64::consts::{PI, TAU};

const MU_0: f64 = 4e-7 * PI;

fn worst(found: &[f64], expected: impl IntoIterator<Item = f64>) -> f64 {
    found.iter().zip(expected).map(|(a, b)| (a / b - 1.0).abs()).max_by(f64::total_cmp).unwrap()
}

/// The regularized incomplete gamma function P(n + 1/2, x).
fn gamma_share(n: u32, x: f64) -> f64 {
    if x > 50.0 {
        return 1.0;
    }
    let a = f64::from(n) + 0.5;
    let gamma = PI.sqrt() * (0..=n).map(|k| f64::from(k) + 0.5).product::<f64>();
    let terms = (1..200).scan(1.0, |term, k| {
        *term *= x / (a + f64::from(k));
        Some(*term)
    });
    x.powf(a) * (-x).exp() / gamma * (1.0 + terms.take_while(|term| *term > 1e-17).sum::<f64>())
}

/// Ward and Hohmann (1988), the centre of a circular loop on a half-space.
fn half_space(resistivity: f64, radius: f64, time: f64) -> f64 {
    3.0 * resistivity / radius.powi(3) * gamma_share(2, MU_0 * radius * radius / (4.0 * resistivity * time))
}

/// The electric field along a unit element of wire on a half-space, at a distance from it.
fn wire_field(resistivity: f64, distance: f64, time: f64) -> f64 {
    resistivity / (TAU * distance.powi(3)) * gamma_share(1, MU_0 * distance * distance / (4.0 * resistivity * time))
}

fn integral(from: f64, to: f64, function: impl Fn(f64) -> f64) -> f64 {
    let step = (to - from) / 2000.0;
    (0..2000).map(|index| function(from + (f64::from(index) + 0.5) * step) * step).sum()
}

fn coincident(shape: LoopShape) -> Array {
    Array { shape, receiver: Receiver::Coincident }
}

#[test]
fn the_reference_cases_agree_within_a_tenth_of_a_percent() {
    let Some(shared) = shared_dir() else { return };
    let reference: serde_json::Value =
        serde_json::from_slice(&std::fs::read(shared.join("surveys/tdem-reference.json")).unwrap()).unwrap();
    let numbers = |list: &serde_json::Value| serde_json::from_value::<Vec<f64>>(list.clone()).unwrap();
    let cases = reference["cases"].as_array().unwrap();
    assert_eq!(cases.len(), 8);
    for case in cases {
        let shape = match case["loop"]["radius_m"].as_f64() {
            Some(radius) => LoopShape::Circle { radius: Metres(radius) },
            None => LoopShape::square(Metres(case["loop"]["side_m"].as_f64().unwrap())),
        };
        let waveform = Waveform { ramp: Seconds(case["ramp_s"].as_f64().unwrap()), base_frequency: None };
        let ground = earth(&numbers(&case["resistivity_ohm_m"]), &numbers(&case["thickness_m"]));
        let found =
            response(Array { shape, receiver: Receiver::Central }, waveform, &ground, &numbers(&reference["times_s"]));
        let error = worst(&found, numbers(&case["dbzdt"]).iter().map(|value| -value));
        println!("{}: {error:.1e}", case["name"]);
        assert!(error < 1e-3);
    }
}

#[test]
fn single_loops_agree_with_integration_around_the_wire() {
    let times = times(1e-6, 31);
    for resistivity in [1.0, 30.0] {
        let found = |shape| response(coincident(shape), Waveform::default(), &earth(&[resistivity], &[]), &times);
        let radius = 25.0;
        let around = |&time: &f64| {
            4.0 * integral(0.0, PI, |angle| {
                angle.cos() * wire_field(resistivity, 2.0 * radius * (0.5 * angle).sin(), time)
            })
        };
        let circle = worst(&found(LoopShape::Circle { radius: Metres(radius) }), times.iter().map(around));
        for (width, length) in [(20.0, 20.0), (20.0, 70.0)] {
            let sides = |along: f64, apart: f64, time: f64| {
                let field = |distance| wire_field(resistivity, distance, time);
                4.0 * integral(0.0, along, |x| (along - x) * (field(x) - field(x.hypot(apart))))
            };
            let expected =
                times.iter().map(|&t| (sides(width, length, t) + sides(length, width, t)) / (width * length));
            let rectangle =
                worst(&found(LoopShape::Rectangle { width: Metres(width), length: Metres(length) }), expected);
            println!("single loops on {resistivity} ohm-m: circle {circle:.1e}, {width} x {length} {rectangle:.1e}");
            assert!(circle < 1e-4 && rectangle < 1e-4);
        }
    }
}

/// Over a thin sheet the currents act as an image of the loop that recedes at 2 / (μ₀ S).
#[test]
fn a_single_loop_over_a_buried_sheet_sees_maxwells_receding_image() {
    let (radius, depth, conductance, times) = (30.0, 10.0, 2.0, times(1e-5, 20));
    let speed = 2.0 / (MU_0 * conductance);
    let expected = |&time: &f64| {
        let gap = 2.0 * depth + speed * time;
        let kernel = |angle: f64| angle.cos() * gap / (2.0 * radius * (0.5 * angle).sin()).hypot(gap).powi(3);
        MU_0 / PI * speed * integral(0.0, PI, kernel)
    };
    let ground = earth(&[1e8, 0.004 / conductance, 1e8], &[depth, 0.004]);
    let found =
        response(coincident(LoopShape::Circle { radius: Metres(radius) }), Waveform::default(), &ground, &times);
    assert_near(worst(&found, times.iter().map(expected)), 0.0, 1e-3);
}

#[test]
fn ramps_and_earlier_pulses_add_up_step_responses() {
    let (ramp, quarter, times) = (4e-5, 1e-3, times(1e-5, 20));
    let ramped = |time: f64| integral(time, time + ramp, |at| half_space(20.0, 50.0, at)) / ramp;
    let train = |&time: &f64| {
        let pulse = |index: i32| {
            let off = time + 2.0 * quarter * f64::from(index);
            (-1_f64).powi(index) * (ramped(off) - ramped(off + quarter))
        };
        (0..20).map(pulse).sum::<f64>()
    };
    let found = |base_frequency| {
        response(central_circle(50.0), Waveform { ramp: Seconds(ramp), base_frequency }, &earth(&[20.0], &[]), &times)
    };
    assert_near(worst(&found(None), times.iter().map(|&time| ramped(time))), 0.0, 1e-4);
    assert_near(worst(&found(Some(Hertz(0.25 / quarter))), times.iter().map(train)), 0.0, 3e-4);
}

#[test]
fn late_apparent_resistivity_is_that_of_a_half_space() {
    let apparent = |voltage| central_circle(20.0).apparent_resistivity(Seconds(0.01), voltage);
    assert_near(apparent(half_space(80.0, 20.0, 0.01)).unwrap(), 80.0, 0.02);
    assert_eq!([apparent(0.0), apparent(-1e-9)], [None, None]);
}

#[test]
fn impossible_input_is_refused() {
    assert!(matches!(Earth::new(vec![1.0, 2.0], vec![]), Err(Error::LayerMismatch { .. })));
    assert!(Earth::new(vec![f64::NAN], vec![]).is_err());
    assert!(Forward::new(central_circle(0.0), &[(Seconds(1e-3), Waveform::default())]).is_err());
    assert!(Forward::new(central_circle(9.0), &[(Seconds(0.0), Waveform::default())]).is_err());
    assert!(Forward::new(central_circle(9.0), &[]).is_err());
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_half_space_agrees_with_the_closed_form(rho in -1.0..4.0_f64, radius in 5.0..300.0, first in -6.0..-4.0_f64) {
        let (rho, times) = (10_f64.powf(rho), times(10_f64.powf(first), 36));
        let found = response(central_circle(radius), Waveform::default(), &earth(&[rho, rho], &[17.0]), &times);
        assert_near(worst(&found, times.iter().map(|&time| half_space(rho, radius, time))), 0.0, 1e-3);
    }
}
