//! Suggesting the order of the shots in numbered files from their waveforms.
//!
//! A P blow moves the tool mostly up and down. At one depth, opposite strikes give mirror images and repeated ones
//! the same trace. Each usual pattern is laid over the records by dynamic programming, which allows a blow to be
//! missing or struck twice, and the one that explains most is offered. Waveforms cannot tell left from right, so the
//! first strike at each depth is called left.

mod evidence;

use crate::{Document, Originals};
use evidence::Evidence;
use serde::{Deserialize, Serialize};
use shearline_seismic::Shot::{self, Left, P, Right};
use shearline_signal::Order;
use shearline_signal::stats::quantile;

/// What a missing or an extra blow costs, where a record that fits well earns about one.
const IRREGULARITY: f64 = 1.5;
/// With more missing and extra blows than one in this many, any records could be made to fit.
const RECORDS_A_SLIP: usize = 10;
/// The least correlation of a blow with its repeat. The same blow at the next depth can come near it.
const REPEATED: f64 = 0.9;
const MOST_REPEATS: usize = 5;

/// Asks for a [`Suggestion`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct SuggestionRequest(pub Document);

/// Nothing is changed until the user accepts it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Suggestion {
    pub pattern: Vec<Shot>,
    /// Each included record, with its place in the endless repetition of the pattern.
    pub places: Vec<(String, usize)>,
    /// The share of the records whose waveforms bear it out.
    pub agreement: f64,
    /// Whether the waves come ever earlier, as when the tool is raised.
    pub upwards: bool,
}

impl Suggestion {
    pub fn level_count(&self) -> usize {
        self.places.last().map_or(0, |(_, place)| place / self.pattern.len().max(1) + 1)
    }

    /// The records that follow a missing blow, and those that repeat one.
    pub fn irregular(&self) -> Vec<&str> {
        self.places.windows(2).filter(|pair| pair[1].1 != pair[0].1 + 1).map(|pair| pair[1].0.as_str()).collect()
    }
}

/// `None` where the records are not those of one tool, or no pattern explains most of them.
pub fn suggest_pattern(document: &Document, originals: &Originals) -> Option<Suggestion> {
    let usual = document.usual_trace_count();
    let of_tool = document.files_for(document.included().filter(|blow| blow.traces.len() == usual));
    if 2 * of_tool.count() <= document.files_for(document.included()).count() {
        return None;
    }
    let evidence = evidence::gather(document, originals);
    let likeness =
        evidence.iter().skip(1).map(|e| if e.vertical > 0.0 { e.vertical_likeness } else { e.horizontal_likeness });
    let judge = Judge { alike: (quantile(likeness.map(f64::abs), 0.85)? - 0.1).clamp(0.5, REPEATED) };
    let fits = patterns()
        .into_iter()
        .filter(|pattern| pattern.len() <= evidence.len())
        .map(|pattern| (judge.fit(&pattern, &evidence), pattern));
    // Of equals the first is taken, which is the simplest.
    let ((_, places), pattern) = fits.reduce(|best, next| if next.0.0 > best.0.0 + 1e-9 { next } else { best })?;
    let borne_out = |&index: &usize| {
        let before = index.checked_sub(1).map(|before| places[before]);
        judge.score(&pattern, before, places[index], &evidence[index]) > 0.0
    };
    let agreement = (0..places.len()).filter(borne_out).count() as f64 / places.len() as f64;
    let upwards = comes_earlier(&pattern, &places, &evidence);
    let places = document.included().map(|record| record.name().to_owned()).zip(places).collect();
    let suggestion = Suggestion { pattern, places, agreement, upwards };
    (agreement > 0.6 && suggestion.irregular().len() <= 1 + evidence.len() / RECORDS_A_SLIP).then_some(suggestion)
}

/// By a vote of the steps, because the strongest wave need not be the same one at every depth.
fn comes_earlier(pattern: &[Shot], places: &[usize], evidence: &[Evidence]) -> bool {
    let timed = pattern.iter().position(|&shot| shot != P).unwrap_or(0);
    let blows = places.iter().zip(evidence).filter(|(place, _)| *place % pattern.len() == timed);
    let times: Vec<f64> = blows.map(|(_, evidence)| evidence.peak_time.0).collect();
    2 * times.windows(2).filter(|pair| pair[1] < pair[0]).count() >= times.len().max(1)
}

/// From the shortest: each order of the blows, struck in runs or in turn.
fn patterns() -> Vec<Vec<Shot>> {
    let orders: [&[Shot]; 8] = [
        &[P],
        &[Left],
        &[Left, Right],
        &[P, Left],
        &[Left, P],
        &[P, Left, Right],
        &[Left, Right, P],
        &[Left, P, Right],
    ];
    let mut patterns = Vec::new();
    for repeats in 1..=MOST_REPEATS {
        patterns.extend(orders.map(|order| order.iter().flat_map(|&shot| vec![shot; repeats]).collect::<Vec<_>>()));
        for strikes in [[Left, Right].repeat(repeats), [vec![Left; repeats], vec![Right; repeats]].concat()] {
            patterns.extend([[&[P], &strikes[..]].concat(), [&strikes[..], &[P]].concat(), strikes]);
        }
    }
    patterns.order_by_key(Vec::len);
    patterns
}

struct Judge {
    /// The correlation above which two strikes of this survey are mirror images.
    alike: f64,
}

impl Judge {
    /// How well a record suits a place in the pattern, after a record at the place `before`.
    fn score(&self, pattern: &[Shot], before: Option<usize>, place: usize, evidence: &Evidence) -> f64 {
        let shot = pattern[place % pattern.len()];
        let likeness = if shot == P { evidence.vertical_likeness } else { evidence.horizontal_likeness };
        let relation = before.map_or(0.0, |before| {
            let earlier = pattern[before % pattern.len()];
            let threshold = if earlier == shot { REPEATED } else { self.alike };
            let above_threshold = |likeness: f64| ((likeness - threshold) * 10.0).clamp(-1.0, 1.0);
            match (before / pattern.len() == place / pattern.len(), (earlier == P) == (shot == P)) {
                (_, false) => 0.0,
                (true, _) => above_threshold(if earlier == shot { likeness } else { -likeness }),
                (false, _) => -0.5 * above_threshold(likeness.abs()),
            }
        });
        relation + if shot == P { evidence.vertical } else { -evidence.vertical }
    }

    /// The best total score, and the place of each record that gives it (Viterbi's algorithm).
    fn fit(&self, pattern: &[Shot], evidence: &[Evidence]) -> (f64, Vec<usize>) {
        let length = pattern.len();
        let mut totals: Vec<f64> = (0..length)
            .map(|place| self.score(pattern, None, place, &evidence[0]) - IRREGULARITY * place as f64)
            .collect();
        let mut steps: Vec<Vec<usize>> = Vec::new();
        for evidence in &evidence[1..] {
            let best_way_to = |place: usize| {
                let ways = [(1, 0.0), (2, IRREGULARITY), (0, IRREGULARITY)]
                    .into_iter()
                    .filter(|way| way.0 <= length)
                    .map(|(step, cost)| {
                        let before = place + length - step;
                        (
                            totals[before % length] + self.score(pattern, Some(before), place + length, evidence)
                                - cost,
                            step,
                        )
                    });
                ways.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default()
            };
            let (next, taken) = (0..length).map(best_way_to).unzip();
            totals = next;
            steps.push(taken);
        }
        let unfinished = |(place, total): (usize, f64)| (place, total - IRREGULARITY * f64::from(place + 1 < length));
        let (mut place, total) =
            totals.into_iter().enumerate().map(unfinished).max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        let mut advances = Vec::new();
        for taken in steps.iter().rev() {
            advances.push(taken[place]);
            place = (place + length - taken[place]) % length;
        }
        let later = advances.into_iter().rev().scan(place, |place, advance| {
            *place += advance;
            Some(*place)
        });
        (total, std::iter::once(place).chain(later).collect())
    }
}
