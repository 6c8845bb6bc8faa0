//! Tells a P blow from an S blow by its waveform, and mends a log that says otherwise.
//!
//! A blow straight down moves the tool more steeply than one on the end of a plank. How much more depends on the ground
//! and the depth, so each blow is measured against those of its own position and its neighbours. The constants were
//! set on simulations.

use super::positions::{self, Mend, Take};
use crate::{Shot, Source, Wave};
use shearline_signal::stats::{mean, median};
use shearline_signal::{Component, Metres, Order, Trace};

const LEAST_CLARITY: f64 = 10.0;
/// P and S blows are told apart only where their slopes differ by this factor.
const LEAST_CONTRAST: f64 = 2.5;
/// The tilt of the tool moves the slope of an S blow at will below this.
const FLATTEST: f64 = 0.12;
/// Noise alone peaks at this many times its RMS.
const NOISE_PEAK: f64 = 4.0;
/// This many positions on each side show what the slopes should be.
const REACH: usize = 3;
/// A log is taken to have slipped by a row where that explains more contradictions than this.
const PRICE_OF_A_SLIP: f64 = 2.5;
/// How many rows the log may have slipped by in all. Three would look like none.
const SLIPS: [isize; 5] = [0, 1, -1, 2, -2];

/// What a row of the log says.
#[derive(Clone, Copy)]
struct Row {
    depth: Metres,
    shot: Shot,
    source: Source,
}

/// The positions, with each blow under the label that its waveform bears out.
pub(super) fn relabel(positions: Vec<Vec<Take>>) -> Vec<Vec<Take>> {
    let heard = heard_waves(&positions);
    if positions.iter().flatten().zip(&heard).all(|(take, &heard)| !contradicts(heard, take.shot)) {
        return positions;
    }
    // Far more P blows than were logged are a fault of the channel map, which no label mends.
    let logged_p = positions.iter().flatten().filter(|take| take.shot == Shot::P).count();
    if 2 * heard.iter().filter(|&&heard| heard == Some(Wave::P)).count() > 3 * logged_p + 4 {
        return positions;
    }
    let cycle = median(positions.iter().map(|takes| takes.len() as f64)).unwrap_or(1.0).ceil() as usize;
    let mut blows: Vec<(Take, Option<Wave>)> = positions.into_iter().flatten().zip(heard).collect();
    blows.order_by_key(|(take, _)| take.order);
    let (mut takes, heard): (Vec<Take>, Vec<Option<Wave>>) = blows.into_iter().unzip();

    let rows = rows(&takes, cycle);
    let slips = slips(&rows, &heard);
    // A log that is out from its first level has the order of the blows wrong, and their depths right.
    let slipped = slips.iter().take(cycle).all(|&slip| slip == 0);
    for (place, take) in takes.iter_mut().enumerate() {
        let slip = if slipped { slips[place] } else { 0 };
        if let Some(row) = row_of(&rows, place, slip).filter(|_| slip != 0) {
            take.move_to(row.depth);
            (take.shot, take.source, take.mend) = (row.shot, row.source, Some(Mend::LogSlipped));
        }
        if contradicts(heard[place], take.shot) {
            // Which side an S blow was is settled when it is compared with the others.
            take.shot = if take.shot == Shot::P { Shot::Left } else { Shot::P };
            let like = rows.iter().find(|row| row.depth == take.depth() && row.shot == take.shot);
            (take.source, take.mend) = (like.map_or(take.source, |row| row.source), Some(Mend::Kind));
        }
    }
    positions::group(takes)
}

fn contradicts(heard: Option<Wave>, logged: Shot) -> bool {
    heard.is_some_and(|heard| (heard == Wave::P) != (logged == Shot::P))
}

/// The logarithm of the vertical motion over the horizontal, where a receiver has both and hears the blow.
fn steepness(take: &Take) -> Option<f64> {
    let of_receiver = |receiver: usize| {
        let motion = &take.motions[receiver];
        let across = motion.horizontals().map(Trace::peak).reduce(f64::hypot)?;
        let along = motion.z.as_ref()?.peak() * (1.0 - NOISE_PEAK / take.clarity_of(receiver, Component::Z));
        (take.clarity_at(receiver) > LEAST_CLARITY).then_some((along / across).max(FLATTEST).ln())
    };
    mean((0..take.motions.len()).filter_map(of_receiver))
}

/// The kind of each blow, where it is plain, in the order of the positions.
fn heard_waves(positions: &[Vec<Take>]) -> Vec<Option<Wave>> {
    let slopes: Vec<Vec<Option<f64>>> = positions.iter().map(|takes| takes.iter().map(steepness).collect()).collect();
    let range = |slopes: &Vec<Option<f64>>| {
        let known = || slopes.iter().flatten().copied();
        known().reduce(f64::min).zip(known().reduce(f64::max))
    };
    let ranges: Vec<Option<(f64, f64)>> = slopes.iter().map(range).collect();
    let has_both = |takes: &[Take]| [Wave::P, Wave::S].iter().all(|&wave| takes.iter().any(|take| take.wave() == wave));
    // One horizontal may lie across the S wave, which then looks steep.
    let is_triaxial = |takes: &[Take]| takes.iter().flat_map(|take| &take.motions).all(|it| it.traces().count() == 3);
    let at_position = |place: usize| {
        let near =
            (place.saturating_sub(REACH)..positions.len().min(place + REACH + 1)).filter(|&i| has_both(&positions[i]));
        let near = || near.clone().filter_map(|i| ranges[i]);
        let usual = median(near().map(|range| range.0)).zip(median(near().map(|range| range.1)));
        let scale = usual.zip(ranges[place]).and_then(|((flat, steep), (least, most))| {
            let contrast = Some(steep - flat).filter(|&contrast| contrast > LEAST_CONTRAST.ln())?;
            match most - least {
                own if own > (contrast / 2.0).max(LEAST_CONTRAST.ln()) => Some((least, most)),
                // All the blows here are of one kind, and only the neighbours can say which.
                own if own < contrast / 4.0 && is_triaxial(&positions[place]) => Some((flat, steep)),
                _ => None,
            }
        });
        slopes[place].iter().map(move |&slope| {
            let share = |(flat, steep): (f64, f64)| Some((slope? - flat) / (steep - flat));
            let (own, usual) = (share(scale?)?, share(usual?)?);
            (own > 0.75 && usual > 0.5).then_some(Wave::P).or((own < 0.25 && usual < 0.5).then_some(Wave::S))
        })
    };
    (0..positions.len()).flat_map(at_position).collect()
}

/// The rows of the log, and the two that would have followed in its cycle of blows.
fn rows(takes: &[Take], cycle: usize) -> Vec<Row> {
    let mut rows: Vec<Row> =
        takes.iter().map(|take| Row { depth: take.depth(), shot: take.shot, source: take.source }).collect();
    for next in (rows.len()..rows.len() + 2).filter(|_| takes.len() > cycle) {
        let step = rows[next - 1].depth - rows[next - 1 - cycle].depth;
        rows.push(Row { depth: rows[next - cycle].depth + step, ..rows[next - cycle] });
    }
    rows
}

fn row_of(rows: &[Row], record: usize, slip: isize) -> Option<&Row> {
    rows.get(record.checked_add_signed(slip)?)
}

/// How many rows further on each record's own row stands: the path with the fewest contradictions and slips (Viterbi).
fn slips(rows: &[Row], heard: &[Option<Wave>]) -> Vec<isize> {
    let mut costs = SLIPS.map(|slip| if slip == 0 { 0.0 } else { f64::INFINITY });
    let cheapest =
        |cost: &dyn Fn(usize) -> f64| (0..SLIPS.len()).fold(0, |best, i| if cost(i) < cost(best) { i } else { best });
    let mut came_from = Vec::new();
    for (record, &heard) in heard.iter().enumerate() {
        let step = |from: usize, to: usize| costs[from] + PRICE_OF_A_SLIP * SLIPS[from].abs_diff(SLIPS[to]) as f64;
        let from: [usize; SLIPS.len()] = std::array::from_fn(|to| cheapest(&|from| step(from, to)));
        let misfit =
            |slip| row_of(rows, record, slip).map_or(f64::INFINITY, |row| f64::from(contradicts(heard, row.shot)));
        costs = std::array::from_fn(|to| step(from[to], to) + misfit(SLIPS[to]));
        came_from.push(from);
    }
    let mut state = cheapest(&|state| costs[state]);
    let mut slips = vec![0; heard.len()];
    for (slip, from) in slips.iter_mut().zip(came_from).rev() {
        (*slip, state) = (SLIPS[state], from[state]);
    }
    slips
}
