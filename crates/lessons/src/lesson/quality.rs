//! Lesson 7: good and bad traces.

use super::{Bench, Layout, Lesson};
use crate::experiment::quality::{Damage, Strike};
use crate::markup::{equal, fraction, live, plain};
use crate::{Challenge, Control, Equation, Goal, Scene, State};
use shearline_figures::{Axis, Color, Figure, Mark, Tile, Unit, Units};
use shearline_figures::{quality::evidence_of, traces::components};
use shearline_seismic::quality::{Evidence, Grade, Measure, Quality};
use shearline_signal::Angle;

pub(super) const LESSON: Lesson = Lesson {
    name: "quality",
    title: "Good and bad traces",
    idea: "Each quality measure notices its own kind of damage, and the worst one sets the grade.",
    text: "LIN asks whether the ground moves along a line, CCC whether the wave is like the one above, SSP whether \
           its spectrum is one bell, PSD whether its peak is symmetric, and SNR how much lies in the source's band. \
           SHP, graded apart, asks whether the motion is horizontal. SHP is as published; the formulas of the other \
           five are Shearline's own.",
    source: "Baziw and Verbeek",
    layout: Layout::Grid,
    needs: "a strike with an S wave",
    simulated: || Box::new(Grading(Strike::simulated())),
    own: |selection| Some(Box::new(Grading(Strike::selected(selection)?))),
};

const ECHO: Control = Control::percent("echo", "Echo", 100.0, 0.0);
const RINGING: Control = Control::percent("ringing", "Ringing", 60.0, 0.0);
const TILT: Control = Control::slider("tilt", "Tilt of the motion", Unit::Angle, [0.0, 80.0, 1.0], 0.0);
const SHOWN: Control = Control::choice("evidence", "Evidence for", &["LIN, CCC", "SSP, PSD", "SNR, SHP"]);

struct Grading(Strike);

impl Bench for Grading {
    fn controls(&self) -> Vec<Control> {
        vec![Control::NOISE, ECHO, RINGING, Control::ELLIPTICITY, TILT, SHOWN.starting_at(1.0)]
    }

    fn scene(&self, state: &State, _: Units) -> Scene {
        let [noise, echo, ringing, ellipticity, tilt] =
            [Control::NOISE, ECHO, RINGING, Control::ELLIPTICITY, TILT].map(|control| state.get(control));
        let raw = self.0.damaged(Damage { noise, echo, ringing, ellipticity, tilt: Angle(tilt) });
        let filtered = self.0.filtered(&raw);
        let evidence = self.0.graded(&raw, &filtered);
        let quality = evidence.as_ref().map(|evidence| evidence.quality);
        let [first, second] = Measure::ALL.as_chunks::<2>().0[state.whole(SHOWN)];
        let draw = |figure: &dyn Fn(&Evidence) -> Figure| {
            evidence.as_ref().map_or_else(|| Figure::blank("No measure", "No horizontal channel moves."), figure)
        };
        let shown = |measure| draw(&|evidence| evidence_of(measure, evidence, Some(&filtered), Color::Left));
        Scene {
            figures: vec![draw(&measures), components("The record", &raw, self.0.span), shown(first), shown(second)],
            grips: Vec::new(),
            equations: equations(evidence.as_ref()),
            challenge: challenge(quality),
        }
    }
}

fn measures(evidence: &Evidence) -> Figure {
    let rows = || (0..).map(f64::from).zip(Measure::ALL);
    let bar = |(row, measure): (f64, Measure)| {
        let value = evidence.quality.value(measure)?;
        let (grade, height) = (measure.grade(value), (row - 0.4, row + 0.4));
        let color = [Color::Good, Color::Good, Color::Warn, Color::Bad, Color::Bad][grade as usize];
        Some([Tile::new((0.0, value), height, color), Tile::new((1.02, 1.12), height, color).text(grade.letter())])
    };
    let names = rows().map(|(row, measure)| (row, measure.abbreviation().to_owned()));
    let y = Axis::default().reversed().range(-0.6, 5.6).named_ticks(names);
    Figure::new("The measures", Axis::new("From bad to good", Unit::None).range(0.0, 1.14), y)
        .with(Mark::tiles(rows().filter_map(bar).flatten()))
}

fn equations(evidence: Option<&Evidence>) -> Vec<Equation> {
    let quality = evidence.map(|evidence| evidence.quality);
    let skew = evidence.map_or(f64::NAN, |evidence| evidence.symmetry.skew());
    let formula = |measure| match measure {
        Measure::Lin => format!("1 − {}", fraction("<i>λ</i><sub>2</sub>", "<i>λ</i><sub>1</sub>")),
        Measure::Ccc => "max |<i>r</i>(lag)|".to_owned(),
        Measure::Ssp => format!("1 − {}", fraction("Σ |<i>S</i> − bell|", "Σ <i>S</i>")),
        Measure::Psd => format!("1 − {}", fraction(&format!("skew {}", plain(skew, 2)), "0.6")),
        Measure::Snr => fraction("<i>E</i><sub>band</sub>", "<i>E</i>"),
        Measure::Shp => fraction("<i>E</i><sub>H1</sub> + <i>E</i><sub>H2</sub>", "<i>E</i>"),
    };
    let equation = |measure: Measure| {
        let (name, value) = (measure.abbreviation(), quality.and_then(|quality| quality.value(measure)));
        equal(measure.name(), &[name, &formula(measure), &live(name, &plain(value.unwrap_or(f64::NAN), 2))])
    };
    let letter = |name, grade: Option<Grade>| live(name, grade.map_or("–", Grade::letter));
    let grade = equal("Grade", &["worst of the first five", &letter("grade", quality.map(|quality| quality.grade()))]);
    Measure::ALL.map(equation).into_iter().chain([grade]).collect()
}

fn challenge(quality: Option<Quality>) -> Challenge {
    let quality = quality.unwrap_or_default();
    let (is_vertical, is_sound) = (quality.shp_grade().is_some_and(Grade::is_poor), !quality.grade().is_poor());
    let hint = match quality.shp {
        None => "This record has no vertical channel, so it has no SHP. Try the simulated example.".to_owned(),
        _ if is_sound => {
            "SHP is still C or better. Which damage changes neither the wave's shape nor its line?".to_owned()
        }
        _ => format!("{} gives it away. Undo that damage and try another.", quality.weakest().0.abbreviation()),
    };
    Challenge {
        question: "Fool the grade: make a trace that earns C or better while SHP is D or F.".into(),
        goal: Goal::Setting { found: is_vertical && is_sound },
        hint,
        explanation: "Tilt the motion past 45°, and SHP = cos² tilt falls below 0.5. The wave is still clean and \
                      linear, so the other five see nothing wrong, yet it is no SH wave. That is why SHP was added."
            .into(),
    }
}
