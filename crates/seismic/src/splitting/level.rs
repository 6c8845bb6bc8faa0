//! The analysis of one level, from its records to its fast azimuth and lag.

use super::average::{average, outliers};
use super::position::positions;
use super::sources::{Line, lines, s_window, same_direction};
use super::stripping::LevelWaves;
use super::unsplit::{Operator, Problem, Solution, Spectra};
use super::{Choice, Level, PolarSpectrum, Position, Recording, Settings, Tool, Unmeasured};
use crate::downhole::StationId;
use crate::finding::MethodSign;
use crate::inspection::distinct;
use crate::pulse::{FirstSwing, burst, envelope};
use shearline_signal::stats::{mean, median};
use shearline_signal::{Angle, Hertz, Seconds, Window};

/// How far uneven ground is taken to bend a P ray, in degrees. The report saw up to 5 between two offsets.
const RAY_BENDING_SD: f64 = 1.5;
/// How well the S blows of a level, all together, are taken to follow their logged azimuths, in degrees.
const BLOW_DIRECTION_SD: f64 = 1.0;
/// A source position is set aside if the others fit this many times better without it.
const SPOILING: f64 = 3.0;
/// The share of the energy across the blows beyond which unsplit waves are suspect.
const UNEXPLAINED_SHARE: f64 = 0.15;

/// The dominant frequencies of the whole survey.
#[derive(Clone, Copy)]
pub(super) struct Frequencies {
    pub(super) p: Option<Hertz>,
    pub(super) s: Option<Hertz>,
}

/// The level, and its waves if layer stripping can use them. `shear_turn` is the error in the tool's azimuth that the
/// S waves showed in an earlier pass.
pub(super) fn measure(
    recordings: &[Recording],
    frequencies: Frequencies,
    settings: &Settings,
    shear_turn: Option<Angle>,
) -> (Level, Option<LevelWaves>) {
    let blows = recordings.iter().map(|recording| recording.blow.id).collect();
    let id = StationId { blows, receiver: recordings[0].receiver };
    let choice = settings.levels.get(&id);
    let faults = distinct(recordings.iter().flat_map(|recording| recording.faults));
    let mut level = Level {
        id,
        depth: recordings[0].depth,
        tool: frequencies
            .p
            .and_then(|frequency| Tool::orient(recordings, frequency, settings.low_pass, choice.p_window)),
        h1_azimuth: None,
        s_window: None,
        s_time: None,
        positions: Vec::new(),
        polar: None,
        split: Err(Unmeasured::NotOriented),
        stripped: None,
        doubts: faults.iter().copied().map(MethodSign::Fault).collect(),
        faults,
    };
    let tool_sd = orient(&mut level, settings, choice, shear_turn);
    let waves = level.h1_azimuth.and_then(|azimuth| {
        level.split = Err(Unmeasured::NoShearWave);
        let frequency = frequencies.s?;
        let lines = lines(recordings, azimuth, frequency, settings.low_pass);
        let window = choice.s_window.or_else(|| s_window(&lines, frequency.period()))?;
        level.s_window = Some(window);
        ShearWaves { lines, window, frequency }.measure(&mut level, choice, tool_sd)
    });
    if choice.excluded {
        (level.split, level.doubts) = (Err(Unmeasured::Excluded), Vec::new());
    }
    (level, waves.filter(|_| !choice.excluded))
}

/// Sets the azimuth of H1, and returns its standard deviation.
fn orient(level: &mut Level, settings: &Settings, choice: Choice, shear_turn: Option<Angle>) -> Angle {
    let by_p = level.tool.as_ref().filter(|_| choice.h1_azimuth.is_none());
    let mut sd = by_p.map_or(0.0, |tool| tool.sd.degrees()).hypot(RAY_BENDING_SD);
    let mut azimuth = choice.h1_azimuth.or(by_p.map(|tool| tool.h1_azimuths[settings.orientation as usize]));
    level.doubts.extend(by_p.map_or(Vec::new(), |tool| tool_doubts(tool, choice)));
    match shear_turn {
        Some(turn) if turn.degrees().abs() > 4.0 * sd => level.doubts.push(MethodSign::ToolTurned(turn.abs())),
        Some(turn) if by_p.is_some() && !settings.p_alone => {
            let weight = sd.powi(2) / (sd.powi(2) + BLOW_DIRECTION_SD.powi(2));
            azimuth = azimuth.map(|azimuth| azimuth - turn * weight);
            sd = BLOW_DIRECTION_SD * weight.sqrt();
        }
        _ => {}
    }
    let flip = if choice.flipped { Angle::HALF_TURN } else { Angle(0.0) };
    level.h1_azimuth = azimuth.map(|azimuth| (azimuth + flip).wrapped());
    Angle::from_degrees(sd)
}

fn tool_doubts(tool: &Tool, choice: Choice) -> Vec<MethodSign> {
    let checks = [
        (tool.disagreement().degrees() > 5.0, MethodSign::OrientationsDiffer),
        (tool.sd.degrees() > 4.0 || tool.crossline_share > 0.1, MethodSign::WeakOrientingWave),
        (!tool.vertical_agrees && !choice.flipped, MethodSign::ToolMayBeFlipped),
    ];
    checks.into_iter().filter(|check| check.0).map(|check| check.1).collect()
}

struct ShearWaves {
    lines: Vec<Line>,
    window: Window,
    frequency: Hertz,
}

/// The one operator that best undoes the splitting of all the blows that were kept.
struct JointFit {
    solution: Solution,
    operator: Operator,
    /// The share of the energy that stays across the blows.
    misfit: f64,
    spectra: Spectra,
}

impl ShearWaves {
    fn kept<'a>(&'a self, aside: &[Angle]) -> Vec<&'a Line> {
        self.lines.iter().filter(|line| !aside.iter().any(|&azimuth| same_direction(azimuth, line.position))).collect()
    }

    fn fit(&self, aside: &[Angle]) -> Option<JointFit> {
        let period = self.frequency.period();
        let rough_time = (self.window.start + self.window.length() / 2.0).max(period);
        let spectra = Spectra::of(&self.kept(aside), self.window, self.frequency)?;
        let problem = Problem(vec![(spectra.beneath(&[]), rough_time)]);
        let solution = problem.solve(period);
        let misfit = (solution.cost / problem.freedom()).exp();
        Some(JointFit { solution, operator: solution.after(rough_time), misfit, spectra })
    }

    /// The source position that spoils the joint fit; else those whose Alford answers stray from the rest.
    fn strays(&self, aside: &[Angle]) -> Option<Vec<Angle>> {
        let all = self.fit(aside)?;
        let positions = positions(&self.lines, all.operator, self.window, self.frequency.period(), aside);
        let kept: Vec<&Position> = positions.iter().filter(|position| !position.set_aside).collect();
        let without =
            |position: &&Position| Some((position.azimuth, self.fit(&[aside, &[position.azimuth]].concat())?.misfit));
        let best = kept.iter().filter(|_| kept.len() > 2).filter_map(without).min_by(|a, b| a.1.total_cmp(&b.1));
        match best.filter(|&(_, misfit)| all.misfit > SPOILING * misfit.max(0.01)) {
            Some((azimuth, _)) => Some(vec![azimuth]),
            None => all.solution.measurable.then(|| outliers(&kept, all.solution.fast)),
        }
    }

    fn onset(&self, line: &Line, operator: Operator) -> Option<f64> {
        let (pulse, period) = (operator.pulse(line), self.frequency.period());
        let inside = pulse.resampled_from(&pulse.cut(self.window));
        let middle = burst(&envelope(&[&inside], period)?, period, 0.7)?;
        FirstSwing::of(&pulse, middle, period).map(|swing| swing.onset.0)
    }

    /// Fills in all that the S waves give.
    fn measure(&self, level: &mut Level, choice: Choice, tool_sd: Angle) -> Option<LevelWaves> {
        let period = self.frequency.period();
        let mut aside: Vec<Angle> = choice.set_aside.into_iter().collect();
        for stray in self.strays(&aside).unwrap_or_default() {
            level.doubts.push(MethodSign::SourceSetAside(stray));
            aside.push(stray);
        }
        let joint = self.fit(&aside)?;
        level.positions = positions(&self.lines, joint.operator, self.window, period, &aside);

        let lines = self.kept(&aside);
        let onsets = lines.iter().filter_map(|line| self.onset(line, joint.operator));
        let time = Seconds(median(onsets).filter(|&time| time > 0.0 && level.depth.0 > 0.0)?);
        let cosine = level.depth.0 / level.depth.0.hypot(mean(lines.iter().map(|line| line.offset.0))?);
        let waves = LevelWaves { depth: level.depth, time, cosine, period, tool_sd, spectra: joint.spectra };
        let kept: Vec<&Position> = level.positions.iter().filter(|position| !position.set_aside).collect();
        level.s_time = Some(time);
        level.polar = PolarSpectrum::of(&kept, self.window);
        level.split = waves.split(&[], time).map(|joint| average(&kept, joint, time)).ok_or(Unmeasured::Isotropic);
        let concern = match level.split {
            Ok(split) if split.fast_azimuth.sd.degrees() > 10.0 => Some(MethodSign::FastAzimuthUncertain),
            Ok(_) if kept.is_empty() => Some(MethodSign::NotAlford),
            Err(_) if joint.misfit > UNEXPLAINED_SHARE => Some(MethodSign::MotionAcrossBlows),
            Err(_) if kept.len() < 2 => Some(MethodSign::OneSourcePosition),
            _ => None,
        };
        level.doubts.extend(concern);
        Some(waves)
    }
}
