//! Joining records of one component each into blows. The log, the names or the headers say which belong together.

use super::LogRow;
use super::blow_words::shot_named;
use super::paths::folder;
use crate::{Blow, Receiver, Wire};
use shearline_formats::component_named;
use shearline_signal::{Component, Order};
use std::collections::{BTreeMap, HashMap};

/// A component is named among the last few words of a path.
const LAST_WORDS: usize = 8;

/// A record, or a part of one, as a blow of its own.
pub(super) struct Piece<'a> {
    pub(super) blow: Blow,
    /// Among the pieces of its file that have its depth in their headers.
    pub(super) place: usize,
    /// The row of the log that gives its component.
    pub(super) row: Option<&'a LogRow>,
}

/// One reading of a piece: those with the same key are one blow.
struct Claim {
    key: String,
    component: Component,
    /// The path, less the word for the component.
    path: String,
    /// Whether that word may as well name the shot, as V and L may.
    is_doubtful: bool,
}

type Joined = Vec<(usize, Claim)>;

/// In the order of the pieces.
pub(super) fn join(pieces: Vec<Piece<'_>>) -> Vec<Blow> {
    let mut open: Vec<usize> = (0..pieces.len()).filter(|&index| pieces[index].may_be_one_component()).collect();
    let mut groups: Vec<Joined> = Vec::new();
    let mut repeats: HashMap<(String, usize), usize> = HashMap::new();
    gather(&pieces, &mut open, &mut groups, |piece| {
        let mut claim = piece.by_log()?;
        let count = repeats.entry((claim.key.clone(), claim.component as usize)).or_default();
        *count += 1;
        claim.key += &count.to_string();
        Some(claim)
    });
    (0..LAST_WORDS).for_each(|word| gather(&pieces, &mut open, &mut groups, |piece| piece.by_name(word)));
    gather(&pieces, &mut open, &mut groups, Piece::by_header);
    let mut present = [false; 3];
    groups.iter().flatten().for_each(|(_, claim)| present[claim.component as usize] = true);
    // The last file of a blow whose others are lost still takes its own component's place.
    for &index in open.iter().filter(|_| present.contains(&true)) {
        let piece = &pieces[index];
        let by_name = || (0..LAST_WORDS).find_map(|word| piece.by_name(word).filter(|claim| !claim.is_doubtful));
        groups.extend(piece.by_log().or_else(by_name).or_else(|| piece.by_header()).map(|claim| vec![(index, claim)]));
    }
    let mut blows: BTreeMap<usize, Blow> =
        groups.iter().map(|group| (group[0].0, joined(&pieces, group, present))).collect();
    let mut is_joined = vec![false; pieces.len()];
    groups.iter().flatten().for_each(|(index, _)| is_joined[*index] = true);
    blows.extend(pieces.into_iter().map(|piece| piece.blow).enumerate().filter(|(index, _)| !is_joined[*index]));
    blows.into_values().collect()
}

/// Moves the pieces that one reading puts together from `open` to `groups`.
fn gather<'a>(
    pieces: &[Piece<'a>],
    open: &mut Vec<usize>,
    groups: &mut Vec<Joined>,
    mut read: impl FnMut(&Piece<'a>) -> Option<Claim>,
) {
    let mut keyed: BTreeMap<String, Joined> = BTreeMap::new();
    for (index, claim) in open.iter().filter_map(|&index| Some((index, read(&pieces[index])?))) {
        keyed.entry(claim.key.clone()).or_default().push((index, claim));
    }
    let is_one_blow = |group: &Joined| {
        let count = |component| group.iter().filter(|(_, claim)| claim.component == component).count();
        let is_alike =
            |(index, _): &(usize, Claim)| pieces[*index].blow.traces.len() == pieces[group[0].0].blow.traces.len();
        group.len() > 1
            && Component::ALL.into_iter().all(|component| count(component) <= 1)
            && group.iter().all(is_alike)
            && (group.len() == 3 || group.iter().all(|(_, claim)| !claim.is_doubtful))
    };
    let found: Vec<Joined> = keyed.into_values().filter(is_one_blow).collect();
    let mut taken: Vec<usize> = found.iter().flatten().map(|(index, _)| *index).collect();
    taken.order_by(Ord::cmp);
    open.retain(|index| taken.binary_search(index).is_err());
    groups.extend(found);
}

impl Piece<'_> {
    fn may_be_one_component(&self) -> bool {
        let (header, count) = (&self.blow.facts.header, self.blow.traces.len());
        count <= 2 || header.receivers.len() == count || header.component.is_some() || self.row.is_some()
    }

    /// Which record of its file it is, in terms that the files of the other components share.
    fn within_file(&self) -> String {
        let facts = &self.blow.facts;
        format!("{:?} {}", facts.header.depth, self.place)
    }

    fn claim(&self, key: String, component: Component) -> Claim {
        Claim { key, component, path: self.blow.path.clone(), is_doubtful: false }
    }

    fn by_log(&self) -> Option<Claim> {
        let row = self.row?;
        let shot = row.shot;
        let record = if row.field_record.is_some() { String::new() } else { self.within_file() };
        let place = (row.depth.map(|depth| depth.value), row.offset.map(|offset| offset.value), row.source_azimuth);
        Some(self.claim(format!("{} {place:?} {shot:?} {record} ", row.hole), row.component?))
    }

    /// Files of one record have the seismograph's number or its clock time in common.
    fn by_header(&self) -> Option<Claim> {
        let facts = &self.blow.facts;
        let moment = facts.field_record.map(f64::from).or(facts.recorded_at)?;
        // A clock that gives the day alone must not join blows that their names tell apart.
        let shots: Vec<_> =
            words(&self.blow.path).iter().filter_map(|word| shot_named(&word.1.to_lowercase())).collect();
        let key = format!("{} {moment} {:?} {shots:?}", folder(&self.blow.path), facts.header.depth);
        Some(self.claim(key, facts.header.component?))
    }

    /// By one word of the path, counted from its end.
    fn by_name(&self, from_end: usize) -> Option<Claim> {
        let path = &self.blow.path;
        let words = words(path);
        let &(start, word) = words.iter().rev().nth(from_end)?;
        let by_number = || ["ch1", "ch2", "ch3"].iter().position(|channel| channel.eq_ignore_ascii_case(word));
        let named = component_named(word).or_else(|| Some(Component::ALL[by_number()?]));
        // A channel code, as in "GPZ", names what the header does.
        let stated = self.blow.facts.header.component;
        let by_code = || {
            stated.filter(|_| {
                word.len() == 3 && word.ends_with(['Z', 'N', 'E', '1', '2']) && !word.starts_with(char::is_numeric)
            })
        };
        let component = stated.filter(|_| named.is_some()).or(named).or_else(by_code)?;
        let is_shot = |word: &str| shot_named(&word.to_lowercase()).is_some();
        let has_other_shot = words.iter().any(|other| other.0 != start && is_shot(other.1));
        let is_compass = ["n", "e"].iter().any(|point| point.eq_ignore_ascii_case(word));
        let path = format!("{}{}", &path[..start], &path[start + word.len()..]);
        Some(Claim {
            key: format!("{path} {}", self.within_file()),
            component,
            path,
            is_doubtful: !has_other_shot && (is_shot(word) || is_compass),
        })
    }
}

/// Each with where it starts. A letter that ends a number, as in "1001z", is a word too.
fn words(path: &str) -> Vec<(usize, &str)> {
    let (mut words, mut start) = (Vec::new(), 0);
    for part in path.split_inclusive(|c: char| !c.is_alphanumeric()) {
        let word = part.trim_end_matches(|c: char| !c.is_alphanumeric());
        let stem = word.strip_suffix(|c: char| "xyzXYZ".contains(c)).filter(|stem| stem.ends_with(char::is_numeric));
        let at = stem.map_or(0, str::len);
        words.extend(Some((start + at, &word[at..])).filter(|_| !word.is_empty()));
        start += part.len();
    }
    words
}

/// The traces of Z, then those of H1, then those of H2, for the components that the test has.
fn joined(pieces: &[Piece<'_>], group: &Joined, present: [bool; 3]) -> Blow {
    let (first, claim) = (&pieces[group[0].0].blow, &group[0].1);
    let (count, mut facts, mut traces) = (first.traces.len(), first.facts.clone(), Vec::new());
    let mut starts = [None; 3];
    for component in Component::ALL.into_iter().filter(|&it| present[it as usize] || it == claim.component) {
        starts[component as usize] = Some(traces.len());
        let piece = group.iter().find(|(_, claim)| claim.component == component).map(|(index, _)| &pieces[*index].blow);
        traces.extend(piece.map_or_else(|| vec![None; count], |piece| piece.traces.clone()));
    }
    let receiver = |below, trace: usize| Receiver {
        below,
        wires: starts.map(|start| Some(Wire::to(start? + trace))),
        ..Receiver::default()
    };
    let of_string = |own: &Receiver| Some(receiver(own.below, own.traces().next()?));
    facts.header.receivers = match count {
        1 => vec![receiver(Default::default(), 1)],
        _ => facts.header.receivers.iter().filter_map(of_string).collect(),
    };
    (facts.traces, facts.header.component, facts.activity) = (traces.len(), None, Vec::new());
    let name = if group.len() > 1 { format!("{} +{}", first.name, group.len() - 1) } else { first.name.clone() };
    Blow { shot: first.shot, ..Blow::new(name, claim.path.clone(), traces, facts) }
}
