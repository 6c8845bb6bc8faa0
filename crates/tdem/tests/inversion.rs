//! Inversion and equivalence on soundings whose ground is known.

use crate::*;
use proptest::prelude::*;
use shearline_testkit::{assert_near, seeded};

fn solve(survey: &Survey, explore: bool) -> Outcome {
    Solver::default().solve_all(survey, explore, &mut |_| {}).remove(0)
}

fn thin_clay() -> Survey {
    let mut survey = survey(&earth(&[400.0, 15.0, 400.0], &[50.0, 10.0]));
    survey.horizons = [50.0, 60.0].map(|depth| Horizon::at_depth(depth.to_string(), Metres(depth))).to_vec();
    survey
}

#[test]
fn layers_and_their_number_are_found_without_a_start() {
    for truth in [earth(&[70.0], &[]), earth(&[300.0, 8.0], &[45.0]), earth(&[80.0, 10.0, 200.0], &[25.0, 40.0])] {
        let solution = solve(&survey(&truth), false).unwrap();
        let found = &solution.inversion.free.earth;
        assert_eq!(found.layers().count(), truth.layers().count());
        let values = |earth: &Earth| [earth.resistivities(), earth.thicknesses()].concat();
        values(found).iter().zip(values(&truth)).for_each(|(found, truth)| assert_near(found / truth, 1.0, 0.05));
        assert_eq!(solution.inversion.warnings, [""; 0]);
    }
}

#[test]
fn the_smooth_model_finds_a_conductor_and_keeps_horizons_sharp() {
    let mut survey = thin_clay();
    let constrained = solve(&survey, false).unwrap().inversion.smooth.earth.clone();
    let at = |earth: &Earth, depth| earth.resistivities()[earth.layer_at(Metres(depth))];
    assert_near(at(&constrained, 55.0), 15.0, 2.0);
    assert!(at(&constrained, 49.0) > 150.0);

    survey.horizons.clear();
    let smooth = solve(&survey, false).unwrap().inversion.smooth.clone();
    assert!(smooth.rms_percent < 3.5 && at(&smooth.earth, 55.0) < 50.0 && at(&smooth.earth, 15.0) > 200.0);
    assert_near(smooth.earth.conductance_to(Metres(150.0)), 10.0 / 15.0 + 140.0 / 400.0, 0.1);
}

#[test]
fn horizons_narrow_the_range_of_a_thin_conductor() {
    let solution = solve(&thin_clay(), true).unwrap();
    let found = solution.equivalence.as_ref().unwrap();
    let range = |models: &Equivalents| models.range(1, Quantity::Resistivity).unwrap();
    let (free, constrained) = (range(&found.free), range(found.preferred()));
    assert!(constrained.min < 15.0 && 15.0 < constrained.max && free.min < constrained.min);
    assert!(3.0 * (constrained.max - constrained.min) < free.max - free.min);
    assert!(found.free.range(1, Quantity::Thickness).unwrap().open_below);

    let decay = &solution.problem.decay;
    let rms = |earth: &Earth| {
        let modelled = response(decay.array, Waveform::default(), earth, &times(1e-5, 27));
        100.0
            * (modelled.iter().zip(&decay.gates).map(|(v, gate)| (v / gate.voltage - 1.0).powi(2)).sum::<f64>() / 27.0)
                .sqrt()
    };
    assert!(found.free.models.iter().all(|earth| rms(earth) <= 5.0 + 1e-6));
}

/// Late in a half-space v ∝ ρ^(−3/2), so a 5 % misfit allows ρ / ρ₀ from 1.05^(−2/3) to 0.95^(−2/3).
#[test]
fn the_range_of_a_half_space_is_that_of_the_late_time_law() {
    let solution = solve(&survey(&earth(&[5000.0], &[])), true).unwrap();
    let range = solution.equivalence.as_ref().unwrap().free.range(0, Quantity::Resistivity).unwrap();
    assert_near(range.min / 5000.0, 1.05_f64.powf(-2.0 / 3.0), 0.004);
    assert_near(range.max / 5000.0, 0.95_f64.powf(-2.0 / 3.0), 0.004);
}

#[test]
fn wrong_or_contradictory_constraints_are_reported() {
    let mut survey = thin_clay();
    let layer = |base, thickness| LayerLimits { base, thickness, ..LayerLimits::default() };
    let free = Limit::default();
    survey.stations[0].limits =
        vec![layer(Limit::fixed(150.0), free), layer(Limit::fixed(160.0), free), layer(free, free)];
    let solution = solve(&survey, true).unwrap();
    assert!(solution.inversion.warnings[0].contains("constraints raise the misfit"));
    assert!(solution.equivalence.as_ref().unwrap().preferred().models.is_empty());

    survey.stations[0].limits[1].thickness = Limit::between(20.0, 30.0);
    assert_eq!(solve(&survey, false), Err(Error::Contradiction { layer: 2 }));
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn every_limit_is_obeyed(values in prop::array::uniform3(5.0..60.0), kinds in prop::array::uniform9(0..3)) {
        let allowed = earth(&[values[0], values[1], values[2], 90.0], &values);
        let mut limits = vec![LayerLimits::default(); 4];
        for (index, kind) in kinds.into_iter().enumerate() {
            let quantity = Quantity::ALL[index % 3];
            let value = quantity.of(allowed.layers().nth(index / 3).unwrap()).unwrap();
            limits[index / 3][quantity] = [Limit::default(), Limit::fixed(value), Limit::between(0.8 * value, 1.1 * value)][kind as usize];
        }
        let mut survey = thin_clay();
        survey.stations[0].limits = limits.clone();
        let solution = solve(&survey, false).unwrap();
        for (layer, limits) in solution.inversion.preferred().earth.layers().zip(&limits).take(3) {
            for quantity in Quantity::ALL {
                let (value, limit) = (quantity.of(layer).unwrap(), limits[quantity]);
                prop_assert!(limit.min.unwrap_or(0.0) - 1e-5 <= value && value <= limit.max.unwrap_or(1e9) + 1e-5);
            }
        }
    }
}
