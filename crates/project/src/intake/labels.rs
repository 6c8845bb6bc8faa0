//! The names of holes in the names of files and folders, as in `BH-01`.

use super::names::unit_of;
use super::paths::{base_name, folder, stem};
use crate::model::same_name;

/// The words that crews put before a hole's number, in the main European languages.
const HOLE_WORDS: [&str; 17] = [
    "bh",
    "hole",
    "borehole",
    "boring",
    "well",
    "dh",
    "cpt",
    "cptu",
    "scpt",
    "scptu",
    "sdmt",
    "foro",
    "sondaggio",
    "sondeo",
    "sondage",
    "forage",
    "bohrung",
];

/// The first hole that one name speaks of, as it is written there.
fn label(name: &str) -> Option<&str> {
    let run = |text: &str, test: fn(&char) -> bool| text.chars().take_while(test).map(char::len_utf8).sum::<usize>();
    let starts = name.char_indices().map(|(at, _)| at).filter(|&at| !name[..at].ends_with(char::is_alphabetic));
    starts.into_iter().find_map(|start| {
        let word_end = start + run(&name[start..], |c| c.is_alphabetic());
        HOLE_WORDS.iter().find(|word| word.eq_ignore_ascii_case(&name[start..word_end]))?;
        let number = word_end + usize::from(name[word_end..].starts_with(['-', '_', ' ']));
        let end = number + run(&name[number..], char::is_ascii_digit);
        let rest = name[end..].to_lowercase();
        // In "well 12.5m" the number is a depth. In "BH1 12m" and "BH1.12m" it is not.
        let fraction = rest.strip_prefix(['.', ',']).filter(|_| number > word_end).unwrap_or(&rest);
        let after = fraction.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start_matches(' ');
        let is_length = unit_of(&after[..run(after, |c| c.is_alphabetic())]).is_some();
        // A second attempt at a hole, as in "BH1A".
        let suffix = run(&rest, |c| c.is_alphabetic()) == 1 && rest.starts_with(['a', 'b', 'c', 'd']);
        (end > number && !is_length).then(|| &name[start..end + usize::from(suffix && name.is_char_boundary(end + 1))])
    })
}

pub(super) fn file_label(path: &str) -> Option<&str> {
    label(stem(base_name(path)))
}

/// That of the nearest folder that has one.
pub(super) fn folder_label(path: &str) -> Option<&str> {
    folder(path).rsplit('/').find_map(label)
}

/// The hole that all the files name, else the one that all their folders name.
pub(super) fn common_label<'a>(paths: impl Iterator<Item = &'a str> + Clone) -> Option<String> {
    [file_label, folder_label].into_iter().find_map(|label_of| {
        let mut labels = paths.clone().map(label_of);
        let first = labels.next()??;
        labels.all(|other| other.is_some_and(|other| same_name(first, other))).then(|| first.to_owned())
    })
}
