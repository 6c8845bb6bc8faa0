//! What holds for every lesson. The browser tests check each one's numbers against closed forms.

use crate::{Control, Goal, LESSONS, Lesson, State};
use proptest::prelude::*;
use shearline_figures::Units;
use shearline_testkit::seeded;

/// Each control at a share of its range.
fn state_at(lesson: &Lesson, shares: &[f64]) -> State {
    let controls = (lesson.simulated)().controls();
    let mut state = State::read(controls.clone(), "");
    for (control, share) in controls.into_iter().zip(shares) {
        let [least, most, _] = control.limits();
        state.set(control, least + share * (most - least));
    }
    state
}

fn shares() -> impl Strategy<Value = Vec<f64>> {
    prop::collection::vec(prop_oneof![Just(0.0), Just(1.0), 0.0..1.0], 8)
}

#[test]
fn no_challenge_starts_solved() {
    for lesson in LESSONS {
        let scene = (lesson.simulated)().scene(&state_at(lesson, &[]), Units::Metres);
        assert!(!scene.challenge.is_met(None), "{}", lesson.name);
    }
}

#[test]
fn a_link_is_brought_into_range_and_its_nonsense_ignored() {
    let controls = vec![Control::NOISE, Control::OFFSET, Control::ELLIPTICITY];
    let state = State::read(controls, "noise=900&offset=NaN&ellipticity=12.4&answer=inf&=&x");
    assert_eq!(state.query(), "noise=50&offset=4&ellipticity=12");
}

#[test]
fn the_clock_runs_round_and_stops_when_it_is_moved() {
    let mut state = State::read(vec![Control::PLAY, Control::TIME], "play=1&time=90");
    state.advance(0.25);
    assert_eq!((state.get(Control::TIME), state.query().as_str()), (0.015, "play=1"));
    state.set(Control::TIME, 0.02);
    assert_eq!(state.query(), "play=0&time=20");
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_setting_gives_a_whole_scene_and_a_link_to_it(shares in shares()) {
        for lesson in LESSONS {
            let (bench, state) = ((lesson.simulated)(), state_at(lesson, &shares));
            let (usual, scene) = (bench.scene(&state_at(lesson, &[]), Units::Feet), bench.scene(&state, Units::Feet));
            prop_assert_eq!((scene.figures.len(), scene.equations.len()), (usual.figures.len(), usual.equations.len()));
            let words = format!("{:?} {:?}", scene.equations, scene.challenge);
            prop_assert!(!words.contains("NaN") && !words.contains("inf "), "{}", words);
            if let Goal::Number { value, .. } = scene.challenge.goal {
                prop_assert!(scene.challenge.is_met(Some(value)) && !scene.challenge.is_met(Some(1.5 * value + 0.1)));
            }
            prop_assert_eq!(State::read(bench.controls(), &state.query()), state);
        }
    }
}
