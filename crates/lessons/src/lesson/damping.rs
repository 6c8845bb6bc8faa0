//! Lesson 9: damping and hard ground.

use super::drawing::{dot, lanes};
use super::{Bench, Layout, Lesson};
use crate::experiment::damping::{
    Probe, Reading, SOIL, USUAL_FREQUENCY, relative_power, relative_signal, spectral_ratio,
};
use crate::markup::{equal, fraction, live, millis, plain, quantity};
use crate::{Challenge, Control, Equation, Goal, Scene, State};
use shearline_figures::damping::loss;
use shearline_figures::{Anchor, Axis, Color, Figure, Mark, Unit, Units, format_number};
use shearline_seismic::Wave;
use shearline_seismic::damping::{QMethod, QRemark};
use shearline_seismic::suspension::{Passage, SourceType, Station};
use shearline_signal::{Hertz, MetresPerSecond, Window};
use shearline_text::words;

pub(super) const LESSON: Lesson = Lesson {
    name: "damping",
    title: "Damping and hard ground",
    idea: "Soft ground absorbs a wave on its way; hard ground barely moves in the first place.",
    text: "A suspension probe hears one shot at two receivers. Allow for spreading, and the loss that is left gives Q. \
           In rock that loss is tiny, so a small error of gain ruins it. The signal is tiny too, since it falls as the \
           square of Vs. A source for hard ground makes up for it with a larger plate and a higher frequency.",
    source: "Tanaka and Ogura, equations 2, 4, 6 and 9",
    layout: Layout::Grid,
    needs: "an S wave at both receivers of a suspension probe",
    simulated: || Box::new(Damping(None)),
    own: |selection| {
        Probe::selected(selection).map(|(probe, station)| Box::new(Damping(Some((probe, station.clone())))) as _)
    },
};

const Q: Control = Control::slider("q", "Q of the ground", Unit::None, [10.0, 80.0, 1.0], 20.0);
const VS: Control = Control::slider("vs", "Vs of the ground", Unit::Velocity, [200.0, 3000.0, 50.0], 250.0);
const FREQUENCY: Control =
    Control::slider("frequency", "Source frequency", Unit::Frequency, [250.0, 1500.0, 50.0], 500.0);
const GAIN: Control = Control::slider("gain", "Error of the far gain", Unit::Other("dB"), [-3.0, 3.0, 0.1], 0.0);
const AREA: Control = Control::slider("area", "Area of the plate", Unit::Other("×"), [1.0, 3.0, 0.1], 1.0);
const RECEIVERS: &str = "At the two receivers";
const GRANITE: MetresPerSecond = MetresPerSecond(2500.0);

struct Damping(Option<(Probe, Station)>);

impl Bench for Damping {
    fn controls(&self) -> Vec<Control> {
        if self.0.is_some() { vec![GAIN, FREQUENCY, AREA] } else { vec![Q, GAIN, VS, FREQUENCY, AREA] }
    }

    fn scene(&self, state: &State, units: Units) -> Scene {
        let (frequency, gain, area) = (Hertz(state.get(FREQUENCY)), state.get(GAIN), state.get(AREA));
        let own_vs = self.0.as_ref().and_then(|(_, station)| station.velocity(Wave::S).value());
        let vs = MetresPerSecond(own_vs.map_or(state.get(VS), |vs| vs.0.round()));
        let station = match &self.0 {
            Some((_, station)) if gain == 0.0 => Some(station.clone()),
            Some((probe, _)) => probe.measured(gain),
            None => Probe::simulated(vs, state.get(Q), frequency).and_then(|probe| probe.measured(gain)),
        };
        let passage = station.as_ref().and_then(|station| station.s.as_ref());
        Scene {
            figures: vec![
                passage.and_then(receivers).unwrap_or_else(|| Figure::blank(RECEIVERS, words(QRemark::NoWave))),
                loss(station.as_ref().and_then(spectral_ratio)),
                signal(vs, frequency),
                power(area, frequency),
            ],
            grips: Vec::new(),
            equations: [quality_factor(station.as_ref())]
                .into_iter()
                .chain(source_equations(vs, frequency, area, units))
                .collect(),
            challenge: challenge(vs, units),
        }
    }
}

/// On one scale, so that the loss shows.
fn receivers(passage: &Passage) -> Option<Figure> {
    let ([near, far], [first, last]) = (&passage.traces, passage.onsets);
    let span = Window { start: first? - passage.period, end: last? + passage.period * 2.5 };
    let peak = near.peak().max(far.peak()).max(f64::MIN_POSITIVE);
    Some(lanes(RECEIVERS, &[("Near", near, Color::S), ("Far", far, Color::Warn)], peak, span))
}

fn signal(vs: MetresPerSecond, frequency: Hertz) -> Figure {
    let point = |vs: f64| (vs, relative_signal(MetresPerSecond(vs), frequency));
    let source = |[from, to]: [f64; 2]| {
        let (middle, kind) = ((from * to).sqrt(), SourceType::for_velocity(MetresPerSecond(from.midpoint(to))));
        let strip = Mark::x_strip(from, to).color(Color::Muted).opacity(0.04 + 0.05 * f64::from(kind as u8));
        [strip, Mark::text((middle, 1.5e-3), format!("{} source", kind.name()), Anchor::Above).color(Color::Muted)]
    };
    let x = Axis::new("Vs", Unit::Velocity).log().range(100.0, 3500.0);
    Figure::new("Signal for the same force", x, Axis::new("Relative size", Unit::None).log().range(1e-3, 15.0))
        .with_all([[100.0, 500.0], [500.0, 1000.0], [1000.0, 3000.0]].into_iter().flat_map(source))
        .with(Mark::line([100.0, 3500.0].map(point)).color(Color::S).width(2.2))
        .with(dot(point(vs.0), Color::User))
}

fn power(area: f64, frequency: Hertz) -> Figure {
    let plates = |(index, label, color): (usize, &str, Color)| {
        let point = |frequency: f64| (frequency, relative_power(area, Hertz(frequency))[index]);
        [Mark::line([200.0, 2000.0].map(point)).color(color).width(2.2).label(label), dot(point(frequency.0), color)]
    };
    let x = Axis::new("Frequency", Unit::Frequency).log().range(200.0, 2000.0);
    Figure::new("Radiated power", x, Axis::new("Relative power", Unit::None).log().range(0.02, 2000.0))
        .with_all([(0, "One plate (P-S)", Color::P), (1, "Two plates (S, H-S)", Color::S)].into_iter().flat_map(plates))
}

fn quality_factor(station: Option<&Station>) -> Equation {
    const CAPTION: &str = "Q from the two receivers";
    let ratio = "ln(<i>A</i><sub>1</sub><i>r</i><sub>1</sub> / <i>A</i><sub>2</sub><i>r</i><sub>2</sub>)";
    let formula = fraction("π <i>f</i> Δ<i>t</i>", ratio);
    let remark = station.map_or(Some(QRemark::NoWave), |station| station.damping(QMethod::SpectralRatio).remark);
    let remark = remark.map(|remark| format!("<small>{}</small>", words(remark))).unwrap_or_default();
    let Some(Reading { frequency, delay, loss, q }) = station.and_then(Reading::of) else {
        return equal(CAPTION, &["<i>Q</i>", &formula, &(live("q", "none") + &remark)]);
    };
    let above = format!("π × {} Hz × {}", plain(frequency.0, 0), live("delay", &millis(delay.0, 2)));
    let q = live("q", &q.map_or("none".to_owned(), |q| plain(q, 1))) + &remark;
    equal(CAPTION, &["<i>Q</i>", &formula, &fraction(&above, &live("loss", &plain(loss, 3))), &q])
}

fn source_equations(vs: MetresPerSecond, frequency: Hertz, area: f64, units: Units) -> [Equation; 3] {
    let times = |name, ratio: f64| live(name, &format_number(ratio, Some(if ratio < 0.1 { 4 } else { 2 })));
    let velocity = fraction("<i>F</i> <i>f</i>", "2<i>ρ</i> <i>V</i><sub>S</sub>² <i>r</i>");
    let soil = quantity(Unit::Velocity, SOIL.0, 0, units);
    let signal =
        format!("{} × that at {soil}, {} Hz", times("signal", relative_signal(vs, frequency)), USUAL_FREQUENCY.0);
    let [one, two] = relative_power(area, frequency);
    let power = |caption, exponent, ratio: String| {
        let scaling = format!("{}² × {}<sup>{exponent}</sup>", plain(area, 1), plain(frequency / USUAL_FREQUENCY, 1));
        equal(caption, &[&format!("<i>W</i> ∝ <i>S</i>²<i>ω</i><sup>{exponent}</sup>"), &scaling, &ratio])
    };
    [
        equal("Particle velocity", &[&velocity, &signal]),
        power("Power of one plate", 2, times("one", one)),
        power("Power of two plates", 4, times("two", two)),
    ]
}

fn challenge(vs: MetresPerSecond, units: Units) -> Challenge {
    let value = relative_signal(vs, USUAL_FREQUENCY) / relative_signal(GRANITE, USUAL_FREQUENCY);
    let [here, granite] = [vs, GRANITE].map(|vs| quantity(Unit::Velocity, vs.0, 0, units));
    Challenge {
        question: format!(
            "The probe goes from ground of {here} into granite of {granite}. By what factor must the force change to \
             keep the same signal? Ignore density and damping."
        ),
        goal: Goal::Number { unit: Unit::None, value, tolerance: 0.03 * value },
        hint: "Particle velocity goes as the force over the square of Vs.".into(),
        explanation: format!(
            "({granite} / {here})² = {}. A narrow hole has no room for a far larger hammer, so the H-S source uses a \
             cylindrical plate and a higher frequency instead.",
            plain(value, 2)
        ),
    }
}
