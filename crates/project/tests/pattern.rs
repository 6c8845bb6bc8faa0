//! The order of the shots, from the waveforms alone.

use crate::support::{files_of, load_in_turn, scenario};
use shearline_project::{Incoming, Suggestion, shot_word, suggest_pattern};
use shearline_signal::{Hertz, Metres};
use shearline_simulate::{Fault, Scenario, Shot};
use shearline_testkit::shared_dir;

/// The suggestion for the records without their log, and those that it puts at another level or shot than the log.
fn suggested(files: Vec<Incoming>) -> (Suggestion, Vec<String>) {
    let (logged, _) = load_in_turn([files.clone()]);
    let (bare, originals) = load_in_turn([files.into_iter().filter(|file| file.path != "log.csv").collect()]);
    let suggestion = suggest_pattern(&bare, &originals).unwrap();
    let mut depths: Vec<Metres> = logged.blows.iter().map(|record| record.depth.unwrap().value).collect();
    depths.dedup();
    let length = suggestion.pattern.len();
    let differing = logged.blows.iter().zip(&suggestion.places).filter(|(record, (_, place))| {
        depths.get(place / length) != Some(&record.depth.unwrap().value)
            || record.shot.unwrap().value != suggestion.pattern[place % length]
    });
    let differing = differing.map(|(record, _)| record.name().to_owned()).collect();
    (suggestion, differing)
}

fn files_in(folder: &std::path::Path) -> Vec<Incoming> {
    let entries = std::fs::read_dir(folder).unwrap().map(Result::unwrap);
    entries
        .map(|entry| Incoming::new(entry.file_name().to_string_lossy(), std::fs::read(entry.path()).unwrap()))
        .collect()
}

fn words(suggestion: &Suggestion) -> String {
    suggestion.pattern.iter().map(|&shot| shot_word(shot)).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_usual_orders_are_recognised() {
    use Shot::{Left, P, Right};
    let orders = [
        vec![P, Left, Right],
        vec![Left, Right, P],
        vec![Left, Right],
        vec![Left, Left, Right, Right],
        vec![Left, Right, Left, Right, P],
        vec![P, Left],
        vec![P],
    ];
    for (shots, seed) in orders.into_iter().zip(1..) {
        let (suggestion, differing) = suggested(files_of(&Scenario { shots: shots.clone(), seed, ..scenario() }));
        assert_eq!((differing.len(), suggestion.upwards), (0, false), "{shots:?} taken for {}", words(&suggestion));
    }
}

#[test]
fn a_missing_blow_is_found_through_hum() {
    let mut scenario = Scenario { faults: vec![(Metres(7.5), Fault::Missing)], ..scenario() };
    scenario.noise.hum = Some((Hertz(50.0), 0.1));
    let (suggestion, differing) = suggested(files_of(&scenario));
    assert_eq!((differing.len(), suggestion.irregular()), (0, vec![suggestion.places[11].0.as_str()]));
}

#[test]
fn a_tool_that_is_raised_is_noticed() {
    let (mut document, originals) = load_in_turn([files_of(&scenario())]);
    document.blows.reverse();
    let suggestion = suggest_pattern(&document, &originals).unwrap();
    assert_eq!((words(&suggestion).as_str(), suggestion.upwards), ("left right p", true));
}

#[test]
fn the_reference_surveys_are_placed_as_their_logs_place_them() {
    let Some(shared) = shared_dir() else { return };
    for survey in ["soil-over-rock", "soil-noisy", "cone-dual", "string", "suspension"] {
        let (suggestion, differing) = suggested(files_in(&shared.join("surveys").join(survey)));
        // Its log has the strikes at 9 m the wrong way round, on purpose.
        let expected: &[&str] = if survey == "soil-noisy" { &["1026.dat", "1027.dat"] } else { &[] };
        assert_eq!(differing, expected, "{survey} taken for {}", words(&suggestion));
    }
}

#[test]
fn unrelated_records_get_no_suggestion() {
    let Some(shared) = shared_dir() else { return };
    let (document, originals) = load_in_turn([files_in(&shared.join("field-data/records"))]);
    assert_eq!(suggest_pattern(&document, &originals), None);
}
