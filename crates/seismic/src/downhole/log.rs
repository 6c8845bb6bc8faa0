//! A field log whose rows are out of step with the records, because one was lost or one too many was stored.

use super::agreement::Tolerance;
use super::positions::{self, Mend, Take};
use super::sketch::Sketch;
use crate::{Shot, Source, Wave};
use shearline_signal::stats::median;
use shearline_signal::{Metres, Order};

/// A log is taken to have slipped by a row where that explains more contradictions than this.
const PRICE_OF_A_SLIP: f64 = 2.5;
/// How many rows the log may have slipped by in all. Three would look like none.
const SLIPS: [isize; 5] = [0, 1, -1, 2, -2];

#[derive(Clone, Copy)]
struct Row {
    depth: Metres,
    shot: Shot,
    source: Source,
}

/// A row for each record, in their order, and the two that would have followed.
pub(super) struct Log {
    rows: Vec<Row>,
    /// The usual number of blows at a position.
    cycle: usize,
}

impl Log {
    pub(super) fn of(positions: &[Vec<Take>]) -> Self {
        let cycle = median(positions.iter().map(|takes| takes.len() as f64)).unwrap_or(1.0).ceil() as usize;
        let mut takes: Vec<&Take> = positions.iter().flatten().collect();
        takes.order_by_key(|take| take.order);
        let mut rows: Vec<Row> =
            takes.iter().map(|take| Row { depth: take.depth(), shot: take.shot, source: take.source }).collect();
        for next in (rows.len()..rows.len() + 2).filter(|_| takes.len() > cycle) {
            let step = rows[next - 1].depth - rows[next - 1 - cycle].depth;
            rows.push(Row { depth: rows[next - cycle].depth + step, ..rows[next - cycle] });
        }
        Self { rows, cycle }
    }

    fn row(&self, record: usize, slip: isize) -> Option<&Row> {
        self.rows.get(record.checked_add_signed(slip)?)
    }

    /// Gives a blow the row that stands `slip` places after its own.
    pub(super) fn shift(&self, take: &mut Take, slip: isize) {
        if let Some(row) = self.row(take.order, slip).filter(|_| slip != 0) {
            take.move_to(row.depth);
            (take.shot, take.source, take.mend) = (row.shot, row.source, Some(Mend::LogSlipped));
        }
    }

    /// Where the log puts the source for a kind of blow at a depth.
    pub(super) fn source(&self, depth: Metres, shot: Shot) -> Option<Source> {
        self.rows.iter().find(|row| row.depth == depth && row.shot == shot).map(|row| row.source)
    }

    /// The slip at each record, from the wave heard in each: the path with the fewest contradictions and slips (Viterbi).
    pub(super) fn slips(&self, heard: &[Option<Wave>]) -> Vec<isize> {
        let mut costs = SLIPS.map(|slip| if slip == 0 { 0.0 } else { f64::INFINITY });
        let cheapest = |cost: &dyn Fn(usize) -> f64| {
            (0..SLIPS.len()).fold(0, |best, i| if cost(i) < cost(best) { i } else { best })
        };
        let mut came_from = Vec::new();
        for (record, &heard) in heard.iter().enumerate() {
            let step = |from: usize, to: usize| costs[from] + PRICE_OF_A_SLIP * SLIPS[from].abs_diff(SLIPS[to]) as f64;
            let from: [usize; SLIPS.len()] = std::array::from_fn(|to| cheapest(&|from| step(from, to)));
            let misfit =
                |slip| self.row(record, slip).map_or(f64::INFINITY, |row| f64::from(contradicts(heard, row.shot)));
            costs = std::array::from_fn(|to| step(from[to], to) + misfit(SLIPS[to]));
            came_from.push(from);
        }
        let mut state = cheapest(&|state| costs[state]);
        let mut slips = vec![0; heard.len()];
        for (slip, from) in slips.iter_mut().zip(came_from).rev() {
            (*slip, state) = (SLIPS[state], from[state]);
        }

        // A log that is out from its first level has the order of the blows wrong, and their depths right.
        if slips.iter().take(self.cycle).any(|&slip| slip != 0) {
            slips.fill(0);
        }
        slips
    }
}

pub(super) fn contradicts(heard: Option<Wave>, logged: Shot) -> bool {
    heard.is_some_and(|heard| (heard == Wave::P) != (logged == Shot::P))
}

/// Mends a log of S blows alone, in which no kind can be contradicted. Returns whether it had slipped.
///
/// From the slip on, the last blow of each position arrives with the first of the next, and not with all its own.
pub(super) fn mend_by_times(
    positions: &mut Vec<Vec<Take>>,
    sketches: &[Vec<Option<Sketch>>],
    tolerance: Tolerance,
) -> bool {
    if positions.iter().flatten().any(|take| take.wave() == Wave::P) {
        return false;
    }
    let mut in_turn: Vec<usize> = (0..positions.len()).collect();
    in_turn.order_by_key(|&place| positions[place][0].order);
    let ends = |place: usize| sketches[place].first()?.as_ref().zip(sketches[place].last()?.as_ref());
    let is_split =
        |place: usize| ends(place).is_some_and(|(first, last)| tolerance.excess_between(first, last).is_some());
    let straddles = |pair: &[usize]| {
        let link = ends(pair[0]).zip(ends(pair[1])).and_then(|((_, last), (first, _))| last.link(first));
        link.is_some_and(|link| tolerance.confirms(link)) && (is_split(pair[0]) || is_split(pair[1]))
    };
    let straddling: Vec<bool> = in_turn.windows(2).map(straddles).collect();
    let holds_from = |first: &usize| {
        let count = straddling[*first..].iter().filter(|&&straddles| straddles).count();
        // In stiff ground, two levels arrive too close together to tell apart.
        straddling[*first..].iter().take(2).all(|&straddles| straddles)
            && count as f64 > PRICE_OF_A_SLIP
            && 3 * count > straddling.len() - first
    };
    let Some(first) = (0..straddling.len()).find(holds_from) else { return false };
    let next_position = positions[in_turn[first + 1]][0].order;
    let (from, slip) = if is_split(in_turn[first]) { (next_position - 1, 1) } else { (next_position, -1) };
    let log = Log::of(positions);
    positions.iter_mut().flatten().filter(|take| take.order >= from).for_each(|take| log.shift(take, slip));
    positions::regroup(positions);
    true
}
