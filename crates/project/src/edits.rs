//! Edits of the geometry that touch many records at once.

use crate::{Blow, Document, Known};
use serde::{Deserialize, Serialize};
use shearline_seismic::Shot;
use shearline_signal::{METRES_PER_FOOT, Metres};

/// The order in which a survey was shot.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Sequence {
    /// The blows at each depth.
    pub pattern: Vec<Shot>,
    pub first_depth: Metres,
    /// Negative where the tool came up.
    pub step: Metres,
}

impl Sequence {
    /// The depth and shot of the record at a place in the sequence. `None` without a pattern.
    pub fn at(&self, place: usize) -> Option<(Metres, Shot)> {
        let level = place.checked_div(self.pattern.len())?;
        let depth = self.first_depth + self.step * level as f64;
        Some((Metres((depth.0 * 1e9).round() / 1e9), self.pattern[place % self.pattern.len()]))
    }
}

/// What is taken from a sequence.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Parts {
    pub depths: bool,
    pub shots: bool,
}

impl Document {
    /// The records at some positions in `records`, in their order.
    pub fn chosen_blows<'a>(&'a mut self, positions: &'a [usize]) -> impl Iterator<Item = &'a mut Blow> {
        let chosen: std::collections::HashSet<usize> = positions.iter().copied().collect();
        self.blows.iter_mut().enumerate().filter(move |(position, _)| chosen.contains(position)).map(|pair| pair.1)
    }

    /// Gives each record that is not excluded the depth or the shot of its place in a sequence.
    pub fn follow(&mut self, sequence: &Sequence, positions: &[usize], places: &[usize], parts: Parts) {
        let blows = places.iter().filter_map(|&place| sequence.at(place));
        for (record, (depth, shot)) in self.chosen_blows(positions).filter(|record| !record.excluded).zip(blows) {
            record.depth = if parts.depths { Some(Known::by_user(depth)) } else { record.depth };
            record.shot = if parts.shots { Some(Known::by_user(shot)) } else { record.shot };
        }
    }

    /// The shortest run of blows that the included records repeat, if all their shots are known.
    pub fn repeating_shots(&self) -> Option<Vec<Shot>> {
        let blows: Vec<_> =
            self.included().map(|record| Some((record.shot?.value, record.source_azimuth))).collect::<Option<_>>()?;
        let length = (1..=blows.len() / 2).find(|&length| blows.iter().zip(&blows[length..]).all(|(a, b)| a == b))?;
        Some(blows[..length].iter().map(|blow| blow.0).collect())
    }

    /// The offset of all blows, in place of any that were inferred. Those that were stated for single records stay.
    pub fn set_offset(&mut self, offset: Option<Metres>) {
        self.setup.source.offset = offset.map(Known::by_user);
        self.setup.p_source.offset.take_if(|own| own.origin.is_inferred());
        let is_inferred = |record: &Blow| record.offset.is_some_and(|own| own.origin.is_inferred());
        if self.blows.iter().any(is_inferred) {
            self.blows.iter_mut().filter(|record| is_inferred(record)).for_each(|record| record.offset = None);
        }
    }

    /// The first blow that goes back to the depth where the first began, as a second hole in one list would.
    pub fn likely_second_hole(&self) -> Option<usize> {
        let depths: Vec<_> = self.blows.iter().map(|blow| blow.depth.map(|depth| depth.value)).collect();
        (1..depths.len()).find(|&at| depths[at] == depths[0] && depths[at - 1] != depths[0])
    }

    /// Corrects depths and offsets that were taken as metres, but are feet. For all records, so is an inferred source.
    pub fn reread_as_feet(&mut self, positions: &[usize]) {
        let in_feet = |length: Known<Metres>| Known::by_user(length.value * METRES_PER_FOOT);
        if positions.len() == self.blows.len() {
            let setup = &mut self.setup;
            let lengths = [&mut setup.source.offset, &mut setup.p_source.offset, &mut setup.source_depth];
            lengths
                .into_iter()
                .flatten()
                .filter(|length| length.origin.is_inferred())
                .for_each(|length| *length = in_feet(*length));
        }
        for record in self.chosen_blows(positions) {
            (record.depth, record.offset) = (record.depth.map(in_feet), record.offset.map(in_feet));
        }
    }
}
