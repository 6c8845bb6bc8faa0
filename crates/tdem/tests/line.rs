//! Horizons, logs and the clay fit.

use crate::*;
use shearline_testkit::assert_near;

#[test]
fn horizons_are_interpolated_along_the_line_and_hung_from_elevations() {
    let mut survey = survey(&earth(&[100.0], &[]));
    let picks = [(100.0, 40.0), (0.0, 60.0)].map(|(at, level)| (Place::Distance(Metres(at)), Metres(level))).to_vec();
    survey.horizons = vec![Horizon { name: "Top".to_owned(), is_elevation: true, picks }];
    survey.stations[0].distance = Some(Metres(25.0));
    assert_eq!(survey.limits(0), Err(Error::NoElevation("Top".to_owned())));

    survey.stations[0].elevation = Some(Metres(80.0));
    survey.settings.horizon_slack = Metres(2.0);
    let bases: Vec<Limit> = survey.limits(0).unwrap().iter().map(|layer| layer.base).collect();
    assert_eq!(bases, [Limit::between(23.0, 27.0), Limit::default()]);

    survey.horizons[0].picks.push((Place::Sounding("s1".to_owned()), Metres(90.0)));
    assert_eq!(survey.limits(0), Ok(Vec::new()), "the horizon is above the ground here");
}

#[test]
fn the_target_is_the_most_conductive_layer_unless_a_horizon_names_it() {
    let ground = earth(&[100.0, 20.0, 300.0, 5.0], &[10.0, 10.0, 30.0]);
    let mut survey = survey(&ground);
    survey.horizons = [10.0, 20.0].map(|depth| Horizon::at_depth(depth.to_string(), Metres(depth))).to_vec();
    assert_eq!(survey.target_layer(0, &ground), Some(3));
    survey.settings.target_horizon = Some("10".to_owned());
    assert_eq!(survey.target_layer(0, &ground), Some(1));
}

#[test]
fn a_log_gives_conductance_and_a_clay_fit() {
    let log = |values: [f64; 4]| [10.0, 20.0, 30.0, 40.0].map(Metres).into_iter().zip(values).collect();
    let hole = Borehole {
        resistivity: log([10.0, 10.0, 1000.0, 1000.0]),
        clay: log([72.0, 68.0, 12.0, 8.0]),
        ..Borehole::default()
    };
    assert_near(hole.conductance(&earth(&[50.0], &[]))[3].1, 0.2 + 1.0 + 0.505 + 0.01, 1e-12);

    let fit = hole.clay_fit().unwrap();
    assert_near(fit.line.slope, -30.0, 1e-9);
    assert_near(fit.scatter, 8_f64.sqrt(), 1e-9);
    let middle = fit.estimate(100.0);
    assert_near(middle.percent, 40.0, 1e-9);
    assert_near(middle.scatter, 10_f64.sqrt(), 1e-9);
    assert!(!middle.is_extrapolated && fit.estimate(2.0).is_extrapolated);
    assert_eq!(Borehole { resistivity: log([5.0; 4]), ..hole }.clay_fit(), None);
}

/// Projects store a survey like this, so every later release must read all of it.
#[test]
fn a_stored_survey_opens_whole() {
    let stored: serde_json::Value = serde_json::from_str(include_str!("survey-v1.json")).unwrap();
    let survey: Survey = serde_json::from_value(stored.clone()).unwrap();
    assert_eq!(serde_json::to_value(&survey).unwrap(), stored);
    assert_eq!(survey.horizon_depths(0), Ok(vec![Some(Metres(20.0))]));
    assert_eq!(survey.stations[0].decay().unwrap().gates[0].mask, Some(Mask::User));
}
