//! Bulk edits, templates, undo and redo.

use crate::support::{geometry, load, load_in_turn, record_with, records, text};
use proptest::prelude::*;
use shearline_formats::Keywords;
use shearline_project::{Delay, History, Parts, Receiver, Sequence, Setup, Template, Workspace};
use shearline_seismic::Shot;
use shearline_signal::{Metres, Seconds};
use shearline_testkit::{assert_near, seeded};

#[test]
fn a_sequence_runs_upwards_and_passes_over_excluded_records() {
    let mut document = load(records(&["1.dat", "2.dat", "3.dat", "4.dat", "5.dat"]));
    document.blows[1].excluded = true;
    let sequence = Sequence { pattern: vec![Shot::Left, Shot::Right], first_depth: Metres(0.3), step: Metres(-0.1) };
    document.follow(&sequence, &[0, 1, 2, 3, 4], &[0, 1, 2, 3], Parts { depths: true, shots: true });
    assert_eq!(geometry(&document), ["0.3 left ?", "? ? ?", "0.3 right ?", "0.2 left ?", "0.2 right ?"]);
    assert_eq!(document.sequence().unwrap().pattern, sequence.pattern);
}

#[test]
fn rereading_a_survey_as_feet_takes_its_inferred_offset_too() {
    let mut document = load(records(&["off5m_10m_p.dat", "off5m_20m_p.dat"]));
    document.reread_as_feet(&[0, 1]);
    assert_eq!(geometry(&document), ["3.048 p 1.524", "6.096 p 1.524"]);
}

#[test]
fn a_string_is_continued_from_its_first_two_receivers() {
    let receivers = vec![Receiver::triaxial(Metres(0.0), 1), Receiver::triaxial(Metres(5.0), 4)];
    let mut setup = Setup { receivers, reference_channel: Some(13), ..Setup::default() };
    setup.continue_string(15);
    assert_eq!(setup.receivers[2..], [Receiver::triaxial(Metres(10.0), 7), Receiver::triaxial(Metres(15.0), 10)]);
}

#[test]
fn mapping_polarity_gain_and_timing_reach_the_survey() {
    let setup = "source_offset_m = 2\nz_up = true\n[[receivers]]\nbelow_m = 1\nz = 3\nh1 = 1\nh2 = 2\nh2_reversed = true\ngain_db = 20";
    let (mut document, originals) =
        load_in_turn([vec![record_with("4m_p", 0.001, &vec![Keywords::default(); 3]), text("survey.toml", setup)]]);
    (document.setup.delay, document.setup.sample_interval) = (Delay::Reversed, Some(Seconds(0.002)));
    let reception = document.survey(&originals).blows.remove(0).receptions.remove(0);
    assert_eq!(reception.depth, Metres(5.0));
    // The last sample of each trace is its number.
    for (trace, expected) in reception.motion.traces().zip([-0.3, 0.1, -0.2]) {
        assert_near(f64::from(*trace.samples.last().unwrap()), expected, 1e-6);
        assert_eq!((trace.start, trace.interval), (Seconds(0.001), Seconds(0.002)));
    }
}

#[test]
fn a_template_carries_the_set_up_but_no_depths() {
    let first = load(
        [records(&["1m_p", "2m_p"]), vec![text("survey.toml", "source_offset_m = 2.5\n[[receivers]]\nz = 3")]].concat(),
    );
    let template = Template::from_json(&Template::of(&first).to_json()).unwrap();
    let mut second = load(records(&["1.dat"]));
    template.apply(&mut second);
    assert_eq!((geometry(&second), &second.setup.receivers), (vec!["? ? 2.5".to_owned()], &first.setup.receivers));
    assert_eq!(template.sequence().unwrap().step, Metres(1.0));
}

#[test]
fn a_drag_is_one_step_and_no_change_is_none() {
    let (mut history, mut workspace) = (History::default(), Workspace::default());
    assert!(!history.edit(&mut workspace, None, |_| {}) && !history.can_undo());
    for letter in ['a', 'b', 'c'] {
        history.edit(&mut workspace, Some("drag"), |workspace| workspace.job.details.name.push(letter));
    }
    history.end_gesture();
    history.edit(&mut workspace, Some("drag"), |workspace| workspace.job.details.name.push('d'));
    let names = [(); 3].map(|()| history.undo(&mut workspace).then(|| workspace.job.details.name.clone()));
    assert_eq!(names, [Some("abc".to_owned()), Some(String::new()), None]);
}

proptest! {
    #![proptest_config(seeded(64))]

    /// Against a list of states and a place in it.
    #[test]
    fn undo_and_redo_walk_the_edits(actions in prop::collection::vec(0..3_u8, 0..40)) {
        let (mut history, mut workspace) = (History::default(), Workspace::default());
        let (mut states, mut place) = (vec![String::new()], 0_usize);
        for (number, action) in actions.into_iter().enumerate() {
            match action {
                0 => {
                    history.edit(&mut workspace, None, |workspace| workspace.job.details.name = number.to_string());
                    place += 1;
                    states.splice(place.., [number.to_string()]);
                }
                1 => place -= usize::from(history.undo(&mut workspace)),
                _ => place += usize::from(history.redo(&mut workspace)),
            }
            prop_assert_eq!(&workspace.job.details.name, &states[place]);
            prop_assert_eq!((history.can_undo(), history.can_redo()), (place > 0, place + 1 < states.len()));
        }
    }
}
