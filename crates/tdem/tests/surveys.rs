//! Whole surveys with default settings: the demo and the real files.

use crate::*;
use shearline_simulate::ThinClay;
use shearline_testkit::{assert_near, shared_dir};

fn load(files: impl IntoIterator<Item = (String, Vec<u8>)>) -> Survey {
    let mut survey = Survey::default();
    for (name, bytes) in files {
        survey.import(&name, shearline_formats::read_tdem(&name, &bytes, &mut Vec::new()).unwrap().unwrap()).unwrap();
    }
    survey
}

fn real(name: &str) -> Option<Survey> {
    Some(load([(name.to_owned(), std::fs::read(shared_dir()?.join("field-data/tdem").join(name)).unwrap())]))
}

#[test]
fn the_demos_constrained_ranges_hold_the_truth_and_are_a_third_as_wide() {
    let survey = load(ThinClay::files().unwrap());
    let outcomes = Solver::default().solve_all(&survey, true, &mut |_| {});
    assert_eq!(outcomes.len(), 11);
    for (station, outcome) in outcomes.into_iter().enumerate() {
        let (solution, truth) =
            (outcome.unwrap(), ThinClay::ground(survey.distances()[station]).unwrap().resistivities()[1]);
        let best = solution.inversion.preferred();
        let layer = survey.target_layer(station, &best.earth).unwrap();
        let found = solution.equivalence.as_ref().unwrap();
        let [free, held] =
            [&found.free, found.preferred()].map(|models| models.range(layer, Quantity::Resistivity).unwrap());
        let share = (held.max - held.min) / (free.max - free.min);
        println!(
            "{station}: true {truth:.1}, found {:.1} in {} layers, {:.1} to {:.1}, free {:.1} to {:.1}, share {share:.2}",
            best.earth.resistivities()[layer],
            best.limits.len(),
            held.min,
            held.max,
            free.min,
            free.max
        );
        assert!(held.min < truth && truth < held.max && share <= 1.0 / 3.0);
        assert_eq!(solution.problem.decay.gates[0].mask, Some(Mask::Clipped));
    }
}

#[test]
fn real_soundings_fit_within_a_tenth_or_say_why_not() {
    for (name, count) in [("met10_txt.tem", 1), ("tzi45_txt.tem", 1), ("walktem_station1.usf", 1), ("TEM100.AVG", 51)] {
        let Some(survey) = real(name) else { return };
        assert_eq!(survey.stations.len(), count);
        for (station, outcome) in survey.stations.iter().zip(Solver::default().solve_all(&survey, false, &mut |_| {})) {
            let solution = outcome.unwrap();
            let (inversion, used) = (&solution.inversion, solution.problem.decay.used().count());
            let (rms, smooth) = (inversion.free.rms_percent, inversion.smooth.rms_percent);
            println!(
                "{name} {}: {used} gates, RMS {rms:.1} %, smooth {smooth:.1} %, {:.1?} {:?}",
                station.name(),
                inversion.free.earth,
                inversion.warnings
            );
            assert!(used >= 10 && (rms < 10.0 || inversion.warnings[0].starts_with("The misfit is")));
        }
    }
}

/// The instrument's own column of apparent resistivity is an independent check of the units.
#[test]
fn tem_fast_apparent_resistivity_is_the_instruments() {
    let Some(survey) = real("met10_txt.tem") else { return };
    let decay = survey.stations[0].decay().unwrap();
    for (gate, printed) in [(9, 26.73), (19, 23.22), (31, 18.96)] {
        assert_near(
            decay.array.apparent_resistivity(decay.gates[gate].time, decay.gates[gate].voltage).unwrap(),
            printed,
            0.03,
        );
    }
}
