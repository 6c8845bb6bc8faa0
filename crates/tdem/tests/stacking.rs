//! Units, stacking and masks.

use crate::*;
use proptest::prelude::*;
use shearline_testkit::{assert_near, seeded};

fn masked(sounding: &Sounding) -> Vec<(usize, Mask)> {
    let decay = Decay::stack(&sounding.sweeps, &sounding.setup).unwrap();
    decay.gates.iter().filter_map(|gate| Some((gate.id.1, gate.mask?))).collect()
}

#[test]
fn sweeps_stack_to_their_mean_and_its_error_without_spikes() {
    let mut sounding = sounding(&earth(&[100.0], &[]));
    let sweep =
        |value| Sweep { channel: 0, readings: vec![Reading { time: 30.0, value, error: None, rejected: false }] };
    sounding.sweeps = [98.0, 99.0, 100.0, 101.0, 102.0, 900.0].map(sweep).to_vec();
    let setup = &mut sounding.setup;
    (setup.time_unit, setup.time_zero) = (Prefix::Micro, TimeZero::RampStart);
    setup.voltage_unit = VoltageUnit { prefix: Prefix::Milli, per_ampere: false, per_area: false };
    assert_eq!(Decay::stack(&sounding.sweeps, setup), Err(Error::Missing("the current".to_owned())));

    let waveform = Waveform { ramp: Seconds(1e-5), base_frequency: None };
    setup.channels[0] = Channel { waveform, current: Some(2.0), receiver_area: Some(50.0) };
    let gate = Decay::stack(&sounding.sweeps, setup).unwrap().gates[0];
    assert_near(gate.time.0, 2e-5, 1e-15);
    assert_near(gate.voltage, 1e-3, 1e-15);
    assert_near(gate.error.unwrap(), 0.5_f64.sqrt() * 1e-5, 1e-15);
}

#[test]
fn each_kind_of_bad_gate_is_masked_with_its_reason() {
    let mut sounding = sounding(&earth(&[100.0], &[]));
    let readings = &mut sounding.sweeps[0].readings;
    readings[0].rejected = true;
    (readings[1].value, readings[2].value) = (readings[3].value, readings[3].value);
    readings[12].value *= 1.8;
    readings[25].error = Some(0.3 * readings[25].value);
    readings[26].value *= -1.0;
    use Mask::*;
    let expected = [
        (0, Instrument),
        (1, Clipped),
        (2, Clipped),
        (3, Clipped),
        (4, Clipped),
        (12, Irregular),
        (25, Noisy),
        (26, Negative),
    ];
    assert_eq!(masked(&sounding), expected);

    let mut station = Station::new(String::new(), sounding);
    for (gate, is_used) in [(12, true), (26, true), (8, false)] {
        station.choose_gate((0, gate), is_used);
    }
    let gates = station.decay().unwrap().gates;
    assert_eq!([gates[12].mask, gates[26].mask, gates[8].mask], [None, Some(Negative), Some(User)]);
}

#[test]
fn gates_without_errors_get_them_from_their_scatter() {
    let mut sounding = sounding(&earth(&[100.0], &[]));
    let noise = [0.05, 0.02, -0.06, 0.01, -0.03, 0.06, 0.04, -0.05, -0.02, 0.03];
    sounding.sweeps[0].readings[17..].iter_mut().zip(noise).for_each(|(reading, noise)| reading.value *= 1.0 + noise);
    let gates = Decay::stack(&sounding.sweeps, &sounding.setup).unwrap().gates;
    let relative = |index: usize| gates[index].error.unwrap() / gates[index].voltage;
    assert!(relative(5) < 1e-3);
    assert_near(relative(22), 0.04, 0.02);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn clean_decays_keep_every_gate(
        exponents in prop::array::uniform3(0.5..3.0_f64),
        thickness in prop::array::uniform2(3.0..80.0),
    ) {
        prop_assert_eq!(masked(&sounding(&earth(&exponents.map(|e| 10_f64.powf(e)), &thickness))), []);
    }

    #[test]
    fn any_numbers_give_a_model_or_a_reason(
        rows in prop::collection::vec((prop_oneof![9 => 0.0..1e-2, 1 => any::<f64>()], any::<f64>()), 0..7),
    ) {
        let mut sounding = sounding(&earth(&[100.0], &[]));
        let reading = |&(time, value)| Reading { time, value, error: None, rejected: false };
        sounding.sweeps[0].readings = rows.iter().map(reading).collect();
        let survey = Survey { stations: vec![Station::new(String::new(), sounding)], ..Survey::default() };
        if let Ok(solution) = &Solver::default().solve_all(&survey, false, &mut |_| {})[0] {
            prop_assert!(solution.inversion.free.earth.resistivities().iter().all(|value| value.is_finite()));
            prop_assert!(solution.inversion.free.rms_percent < 10.0 || !solution.inversion.warnings.is_empty());
        }
    }
}
