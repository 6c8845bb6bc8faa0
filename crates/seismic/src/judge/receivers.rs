//! A tool with several receivers: its true intervals, which no trigger touches, against those between its positions.

use super::ladder::{Gap, Ladder, Rung};
use super::steps::{LEAST_STEP, is_empty};
use super::{Case, WAVES, rounded};
use crate::Wave;
use crate::depths::SAME_DEPTH;
use crate::finding::{Doubt, Finding, Fix, SurveySign};
use crate::velocity::{Estimate, Interval, Pick, TravelTimes, WaveTimes};
use shearline_signal::stats::{median, quantile};
use shearline_signal::{Metres, Order, Seconds};
use std::borrow::Cow;

/// Fewer true intervals than this show no pattern.
const LEAST_INTERVALS: usize = 4;

/// One position of the tool at which every receiver has a pick.
struct Position {
    number: usize,
    /// From the top down, each with the error of the position's trigger.
    rungs: Vec<Rung>,
}

fn positions(times: &WaveTimes) -> Vec<Position> {
    let mut picks: Vec<&Pick> =
        times.picks.iter().filter(|pick| pick.position.is_some() && pick.is_possible()).collect();
    picks.order_by(|a, b| a.position.cmp(&b.position).then(a.depth.0.total_cmp(&b.depth.0)));
    let groups = picks.chunk_by(|a, b| a.position == b.position);
    let receivers = groups.clone().map(<[_]>::len).max().unwrap_or(0).max(2);
    let rung = |pick: &&Pick| Rung { sd: pick.sd.0.hypot(times.trigger_sd.0), ..Rung::of(pick) };
    let position =
        |picks: &[&Pick]| Some(Position { number: picks[0].position?, rungs: picks.iter().map(rung).collect() });
    groups.filter(|picks| picks.len() == receivers).filter_map(position).collect()
}

/// The times of the top receiver, if there are others.
pub(super) fn ladder_of_tool(times: &WaveTimes) -> Option<Ladder> {
    let tops: Vec<Rung> = positions(times).iter().map(|position| position.rungs[0]).collect();
    (!tops.is_empty()).then(|| Ladder::new(tops))
}

/// Whether the wave reaches the deeper receivers first, while it comes later at each deeper position.
fn is_reversed(positions: &[Position]) -> bool {
    let steep: Vec<&Position> = positions.iter().filter(|position| position.rungs[0].is_steep()).collect();
    let within: Vec<f64> =
        steep.iter().flat_map(|it| it.rungs.windows(2)).map(|pair| pair[1].time - pair[0].time).collect();
    let between = median(steep.windows(2).map(|pair| pair[1].rungs[0].time - pair[0].rungs[0].time));
    within.len() >= LEAST_INTERVALS && quantile(within, 0.8) < Some(0.0) && between > Some(0.0)
}

/// A jump of all the times from one position on.
struct Step {
    position: usize,
    /// The top receiver's depth there, and how far the tool had moved.
    depth: Metres,
    moved: Metres,
    time: f64,
    /// What it is unsure by, where the ground differs between the two sides of the gap.
    sd: f64,
    /// Whether the tool's moving twice as far would do the same.
    fits_double_move: bool,
}

/// The gaps from each receiver of one position to the nearest of the next, against the true intervals beside them.
fn gaps(upper: &Position, lower: &Position) -> Vec<Gap> {
    let slowness = |position: &Position, place: usize, towards: Metres| {
        let last = position.rungs.len() - 2;
        let first = if towards < position.rungs[place].depth { place.saturating_sub(1) } else { place.min(last) };
        position.rungs[first].slowness_to(&position.rungs[first + 1])
    };
    let apart = |a: usize, b: usize| (upper.rungs[a].depth - lower.rungs[b].depth).abs().0;
    let nearest = |b: usize| Some(((0..upper.rungs.len()).min_by(|&x, &y| apart(x, b).total_cmp(&apart(y, b)))?, b));
    let pairs: Vec<(usize, usize)> = (0..lower.rungs.len()).filter_map(nearest).collect();
    let closest = pairs.iter().map(|&(a, b)| apart(a, b)).fold(f64::INFINITY, f64::min);
    let gap = |(a, b): (usize, usize)| {
        let (from, to) = (&upper.rungs[a], &lower.rungs[b]);
        Gap::new(from, to, [slowness(upper, a, to.depth), slowness(lower, b, from.depth)])
    };
    pairs.into_iter().filter(|&(a, b)| apart(a, b) < closest + 0.01).map(gap).collect()
}

fn steps(positions: &[Position]) -> Vec<Step> {
    let over_gaps = |pair: &[Position], value: fn(&Gap) -> f64| median(gaps(&pair[0], &pair[1]).iter().map(value));
    let excesses: Vec<f64> = positions.windows(2).map(|pair| over_gaps(pair, Gap::excess).unwrap_or(0.0)).collect();
    // A wrong spacing or a wandering trigger leaves something in every gap.
    let usual = median(excesses.iter().map(|excess| excess.abs())).unwrap_or(0.0);
    let step = |(place, pair): (usize, &[Position])| {
        let (upper, lower, time) = (&pair[0].rungs, &pair[1].rungs, excesses[place]);
        let least = LEAST_STEP.max(4.0 * over_gaps(pair, |gap| gap.sd)?).max(5.0 * usual);
        let is_clear = over_gaps(pair, Gap::sure_excess)?.abs() > least && (time > 0.0 || upper[0].is_steep());
        // One mistimed position jumps back at once.
        let persists =
            [place.wrapping_sub(1), place + 1].iter().filter_map(|&it| excesses.get(it)).all(|it| it / time > -0.5);
        let moving = Gap::new(&upper[0], &lower[0], [upper, lower].map(|rungs| rungs[0].slowness_to(&rungs[1])));
        (is_clear && persists && !is_empty(moving)).then(|| Step {
            position: pair[1].number,
            depth: lower[0].depth,
            moved: lower[0].depth - upper[0].depth,
            time,
            sd: over_gaps(pair, |gap| (gap.most - gap.least) / 2.0).unwrap_or(0.0),
            fits_double_move: (0.8 * moving.least..1.2 * moving.most).contains(&time),
        })
    };
    let enough = positions.len() >= LEAST_INTERVALS;
    positions.windows(2).enumerate().filter(|_| enough).filter_map(step).collect()
}

/// What the true intervals show to be wrong with one wave's times, and the times without it.
struct Correction<'a> {
    times: Cow<'a, WaveTimes>,
    reversed: bool,
    steps: Vec<Step>,
}

impl<'a> Correction<'a> {
    fn of(stated: &'a WaveTimes) -> Self {
        let (mut times, mut found) = (Cow::Borrowed(stated), positions(stated));
        let reversed = is_reversed(&found);
        if reversed {
            let WaveTimes { picks, unpicked, .. } = times.to_mut();
            picks.retain_mut(|pick| {
                let rungs = found.iter().find(|it| Some(it.number) == pick.position).map_or(&[][..], |it| &it.rungs);
                let mirrored = rungs.iter().zip(rungs.iter().rev()).find(|(own, _)| own.depth == pick.depth);
                unpicked.extend(mirrored.is_none().then_some(pick.depth));
                mirrored.map(|(_, other)| pick.depth = other.depth).is_some()
            });
            found = positions(&times);
        }
        let steps = steps(&found);
        for step in &steps {
            let later = times.to_mut().picks.iter_mut().filter(|pick| pick.position >= Some(step.position));
            later.for_each(|pick| pick.time += Seconds(-step.time));
        }
        Self { times, reversed, steps }
    }
}

/// The times with reversed receivers put in order, and with the jumps between positions taken out.
pub(crate) fn corrected(times: &TravelTimes) -> Cow<'_, TravelTimes> {
    let [s, p] = WAVES.map(|wave| Correction::of(times.of(wave)).times);
    if matches!([&s, &p], [Cow::Borrowed(_), Cow::Borrowed(_)]) {
        return Cow::Borrowed(times);
    }
    let like_s = |side: &Pick| {
        let [stated, moved] = [&times.s, &*s].map(|times| times.picks.iter().find(|pick| pick.station == side.station));
        Some(Pick { depth: moved?.depth, time: side.time + moved?.time - stated?.time, ..*side })
    };
    let [left, right] = [&times.left, &times.right].map(|side| side.iter().filter_map(like_s).collect());
    Cow::Owned(TravelTimes { s: s.into_owned(), p: p.into_owned(), left, right })
}

/// Adds the error of each step that [`corrected`] took out to the interval in which it lay.
pub(crate) fn widen(intervals: &mut [Interval], stated: &TravelTimes) {
    for wave in WAVES {
        for step in Correction::of(stated.of(wave)).steps {
            let Some(interval) = intervals.iter_mut().find(|it| it.bottom > step.depth - SAME_DEPTH) else { continue };
            let velocity = if wave == Wave::S { &mut interval.vs } else { &mut interval.vp };
            let Some(Estimate { value, sd }) = &mut velocity.estimate else { continue };
            sd.0 = sd.0.hypot(value.0 * step.sd / ((interval.bottom - interval.top) / *value).0);
        }
    }
}

/// Says what [`corrected`] did.
pub(super) fn corrections(case: &Case) -> Vec<Finding> {
    let [s, p] = WAVES.map(|wave| Correction::of(case.times.of(wave)));
    let mut findings = Vec::new();
    if s.reversed || p.reversed {
        let finding = Finding::check(SurveySign::ReceiverOrder).corrected();
        let is_pair = case.gather.stations.iter().all(|station| station.id.receiver < 2);
        findings.push(if is_pair { finding.with_fix(Fix::SwapReceivers(0, 1)) } else { finding });
    }
    let of_p_alone = p.steps.iter().filter(|step| s.steps.iter().all(|other| other.position != step.position));
    for step in s.steps.iter().chain(of_p_alone) {
        let time = Seconds(rounded(step.time, 1e-4));
        let bottom = if step.fits_double_move { Metres(f64::INFINITY) } else { step.depth };
        let blows = case.blows(|_, position| position >= step.position);
        let finding = Finding::check(SurveySign::TimingStep { step: time })
            .at([step.depth])
            .corrected()
            .doubting([Doubt::between(step.depth - step.moved, bottom)])
            .with_fix(Fix::ShiftTimes { blows, from: step.depth, by: -time });
        let moved_twice = Fix::MoveLevels { from: step.depth, by: step.moved };
        findings.push(if step.fits_double_move { finding.with_fix(moved_twice) } else { finding });
    }
    findings
}

/// Over many positions, a metre between receivers must take as long as a metre that the tool moves.
pub(super) fn spacing(case: &Case) -> Option<Finding> {
    /// Thin beds that fall between the receivers account for less than this.
    const MOST_RATIO: f64 = 1.2;
    const LONGEST_MOVE: Metres = Metres(3.0);
    let wave = WAVES.into_iter().find(|&wave| !case.times.of(wave).picks.is_empty())?;
    let positions = positions(&Correction::of(case.times.of(wave)).times);
    let mut pairs: Vec<(f64, f64)> = Vec::new();
    for moved in positions.windows(2) {
        for (upper, lower) in moved[0].rungs.windows(2).zip(moved[1].rungs.windows(2)) {
            let within = upper[0].slowness_to(&upper[1]) + lower[0].slowness_to(&lower[1]);
            let between = upper[0].slowness_to(&lower[0]) + upper[1].slowness_to(&lower[1]);
            let is_fair = upper[0].is_steep() && lower[0].depth - upper[0].depth <= LONGEST_MOVE;
            pairs.extend((is_fair && (within + between).is_finite()).then_some((within, between)));
        }
    }
    let ratio = pairs.iter().map(|pair| pair.0).sum::<f64>() / pairs.iter().map(|pair| pair.1).sum::<f64>();
    let agreeing = pairs.iter().filter(|(within, between)| (within > between) == (ratio > 1.0)).count();
    let is_clear = pairs.len() > LEAST_INTERVALS && agreeing * 5 >= pairs.len() * 4;
    (is_clear && ratio > 0.0 && ratio.max(ratio.recip()) > MOST_RATIO).then(|| {
        let stated = positions[0].rungs[1].depth - positions[0].rungs[0].depth;
        let found = Metres(rounded(stated.0 * ratio, 0.05).max(0.05));
        Finding::check(SurveySign::ReceiverSpacing { stated, found })
            .doubting([Doubt::WHOLE_HOLE])
            .with_fix(Fix::SetReceiverSpacing(found))
    })
}
