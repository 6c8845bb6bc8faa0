//! Telling the holes of a drop apart, by the names of its files and folders and by the `hole` column of its tables.
//!
//! Folders also part the days, the shots or the components of one hole. So files whose names do not say that they are
//! of different holes are parted only where they repeat each other's blows, or have different set-up files.

use super::classify::Content;
use super::labels::{common_label, file_label, folder_label};
use super::log::keys;
use super::paths::{base_name, common_folder, folder, lies_in, stem};
use super::read::Item;
use crate::model::same_name;
use crate::review::millimetres;
use crate::{Document, LogRow, Test, TimeTable, shot_word};
use std::cell::LazyCell;
use std::collections::{HashMap, HashSet};

/// Holes are looked for this many folders down.
const DEEPEST_FOLDER: usize = 4;
/// With fewer depths than this, what the names of some files begin with is a counter, and not a hole.
const FEWEST_DEPTHS: usize = 3;

/// The files of one test.
pub(super) struct Group {
    pub(super) hole: Option<String>,
    pub(super) items: Vec<Item>,
}

/// A blow or a time: its depth, or failing that its file's name, and its kind.
pub(super) type Mark = (Result<i64, String>, &'static str);

/// Whether half of the smaller of two surveys repeats the other.
pub(super) fn overlap(a: &HashSet<Mark>, b: &HashSet<Mark>) -> bool {
    let shared = a.intersection(b).count();
    shared > 0 && 2 * shared >= a.len().min(b.len())
}

impl Test {
    /// Each blow's, with the paths of its files.
    pub(super) fn marks(&self) -> Vec<(Vec<String>, Mark)> {
        let paths: HashMap<_, _> = self.files.iter().map(|file| (file.id, &file.path)).collect();
        let mark = |blow: &crate::Blow| {
            let depth =
                blow.depth.map(|depth| millimetres(depth.value)).ok_or_else(|| base_name(&blow.path).to_owned());
            let files = blow.file_ids().into_iter().filter_map(|id| Some((*paths.get(&id)?).clone()));
            (files.collect(), (depth, blow.shot.map_or("", |shot| shot_word(shot.value))))
        };
        self.blows.iter().map(mark).collect()
    }
}

/// What the files would be if they were all of one hole.
struct AsOneHole {
    marks: HashMap<String, Vec<Mark>>,
    /// The files of each blow that has several.
    joined: Vec<Vec<String>>,
}

impl AsOneHole {
    fn of(items: &[Item]) -> Self {
        let (mut trial, mut marks, mut joined) = (Document::default(), HashMap::<_, Vec<_>>::new(), Vec::new());
        trial.take_items(items.iter().filter(|item| !matches!(item.content, Content::Times(_))).cloned().collect());
        for (paths, mark) in trial.marks() {
            paths.iter().for_each(|path| marks.entry(path.clone()).or_default().push(mark.clone()));
            joined.extend(Some(paths).filter(|paths| paths.len() > 1));
        }
        for item in items {
            let Content::Times(table) = &item.content else { continue };
            let mark = |row: &crate::TimeRow| {
                (Ok(millimetres(table.length(row.depth))), row.wave.unwrap_or(table.unnamed_wave.value).name())
            };
            marks.insert(item.path.clone(), table.rows.iter().map(mark).collect());
        }
        Self { marks, joined }
    }

    fn marks(&self, part: &Part<'_>) -> HashSet<Mark> {
        part.items.iter().filter_map(|item| self.marks.get(&item.path)).flatten().cloned().collect()
    }

    fn parts_a_blow(&self, parts: &[Part<'_>]) -> bool {
        let owners =
            parts.iter().enumerate().flat_map(|(at, part)| part.items.iter().map(move |item| (&item.path, at)));
        let owners: HashMap<_, _> = owners.collect();
        self.joined.iter().any(|paths| paths.iter().any(|path| owners.get(path) != owners.get(&paths[0])))
    }
}

struct Part<'a> {
    name: String,
    items: Vec<&'a Item>,
}

#[derive(Clone, Copy)]
enum Way {
    FolderLabel,
    FileLabel,
    /// Counted from the folder that holds them all.
    Folder(usize),
    /// What comes before the first separator in the file's name, as the "S1" of "S1_4m_left".
    Prefix,
}

impl Way {
    fn parts<'a>(self, items: &[&'a Item]) -> Vec<Part<'a>> {
        let root = common_folder(items.iter().map(|item| item.path.as_str()));
        let (mut parts, mut places) = (Vec::<Part>::new(), HashMap::new());
        for &item in items {
            let name = match self {
                Self::FolderLabel => folder_label(&item.path),
                Self::FileLabel => file_label(&item.path),
                Self::Folder(level) => {
                    folder(&item.path)[root.len()..].split('/').filter(|it| !it.is_empty()).nth(level)
                }
                Self::Prefix => stem(base_name(&item.path)).split_once(['_', ' ']).map(|(prefix, _)| prefix),
            };
            let name = name.unwrap_or_default();
            let place = *places.entry(name).or_insert_with(|| {
                let is_label = matches!(self, Self::FolderLabel | Self::FileLabel);
                parts.iter().position(|part| is_label && same_name(&part.name, name)).unwrap_or(parts.len())
            });
            parts.extend((place == parts.len()).then(|| Part { name: name.to_owned(), items: Vec::new() }));
            parts[place].items.push(item);
        }
        parts
    }
}

struct Sorter<'a, F> {
    all: &'a [Item],
    as_one: LazyCell<AsOneHole, F>,
}

impl<'a, F: FnOnce() -> AsOneHole> Sorter<'a, F> {
    fn split(&self, whole: Part<'a>) -> Vec<Part<'a>> {
        let ways = [Way::FolderLabel, Way::FileLabel].into_iter().chain((0..DEEPEST_FOLDER).map(Way::Folder));
        let found = ways
            .chain([Way::Prefix])
            .map(|way| (way, way.parts(&whole.items)))
            .find(|(way, parts)| self.are_holes(*way, parts));
        let Some((way, parts)) = found else { return vec![whole] };
        let methods: HashSet<_> =
            parts.iter().map(|part| self.setup(part).map(|file| file.setup.method.word())).collect();
        let count = parts.len();
        let name = |part: &Part<'_>| {
            let label = common_label(part.items.iter().map(|item| item.path.as_str()));
            let own = Some(part.name.as_str()).filter(|name| !name.is_empty());
            let own = own.unwrap_or_else(|| {
                base_name(
                    Some(folder(&part.items[0].path)).filter(|it| !it.is_empty()).unwrap_or(stem(&part.items[0].path)),
                )
            });
            let outer = Some(whole.name.clone()).filter(|name| !name.is_empty());
            let shared_label = common_label(whole.items.iter().map(|item| item.path.as_str()));
            match (way, outer.or(shared_label)) {
                (Way::FolderLabel | Way::FileLabel, _) => own.to_owned(),
                // Tests by different methods in one hole.
                (_, Some(outer)) if methods.len() == count => outer,
                (_, Some(outer)) => format!("{outer} ({own})"),
                (_, None) => label.unwrap_or_else(|| own.to_owned()),
            }
        };
        parts.into_iter().flat_map(|part| self.split(Part { name: name(&part), items: part.items })).collect()
    }

    fn are_holes(&self, way: Way, parts: &[Part<'_>]) -> bool {
        let named = parts.iter().filter(|part| !part.name.is_empty()).count();
        let is_label = matches!(way, Way::FolderLabel | Way::FileLabel);
        let is_counter = matches!(way, Way::Prefix) && parts.iter().any(|part| part.items.len() < FEWEST_DEPTHS);
        if parts.len() < 2 || (is_label && named < 2) || is_counter || self.as_one.parts_a_blow(parts) {
            return false;
        }
        let marks: Vec<HashSet<Mark>> = parts.iter().map(|part| self.as_one.marks(part)).collect();
        let repeat = || marks.iter().enumerate().any(|(at, own)| marks[..at].iter().any(|other| overlap(own, other)));
        let is_survey =
            |marks: &&HashSet<Mark>| marks.iter().map(|mark| &mark.0).collect::<HashSet<_>>().len() >= FEWEST_DEPTHS;
        // Numbered files of one depth have a name each, and so would pass for a survey.
        let is_long =
            |marks: &&HashSet<Mark>| marks.iter().all(|mark| mark.0.is_ok()) || marks.len() > 2 * FEWEST_DEPTHS;
        let surveys = marks.iter().filter(is_survey).filter(is_long).count();
        let is_table = |part: &Part<'_>| part.items.iter().all(|item| matches!(item.content, Content::Times(_)));
        match way {
            Way::FolderLabel => true,
            Way::FileLabel => {
                2 * surveys >= parts.len() || parts.iter().all(is_table) || (parts.len() == 2 && repeat())
            }
            Way::Folder(_) => {
                repeat()
                    || parts
                        .windows(2)
                        .any(|pair| self.setup(&pair[0]).zip(self.setup(&pair[1])).is_some_and(|(a, b)| a != b))
            }
            Way::Prefix => surveys == parts.len() && repeat(),
        }
    }

    /// The set-up file nearest above the first file of a part.
    fn setup(&self, part: &Part<'_>) -> Option<&'a super::survey_toml::SetupFile> {
        let above = self.all.iter().filter(|item| lies_in(&part.items[0].path, folder(&item.path)));
        let setups = above.filter_map(|item| match &item.content {
            Content::Setup(file) => Some((folder(&item.path).len(), file)),
            _ => None,
        });
        setups.max_by_key(|(depth, _)| *depth).map(|(_, file)| file)
    }
}

/// At least one group. A file that is of no one hole, such as the set-up of the whole job, is in each that it covers.
pub(super) fn groups(items: Vec<Item>) -> Vec<Group> {
    let has_holes = |item: &&Item| matches!(&item.content, Content::Times(table) if !holes_of(table).is_empty());
    let (by_column, rest): (Vec<&Item>, Vec<&Item>) =
        items.iter().filter(|item| item.has_measurements()).partition(has_holes);
    let sorter = Sorter { all: &items, as_one: LazyCell::new(|| AsOneHole::of(&items)) };
    let parts = if rest.is_empty() { Vec::new() } else { sorter.split(Part { name: String::new(), items: rest }) };
    let group = |part: Part<'_>| Group {
        hole: Some(part.name)
            .filter(|name| !name.is_empty())
            .or_else(|| common_label(part.items.iter().map(|item| item.path.as_str()))),
        items: part.items.into_iter().cloned().collect(),
    };
    let mut groups: Vec<Group> = parts.into_iter().map(group).collect();
    by_column.into_iter().for_each(|item| share_table(item, &mut groups));
    if groups.is_empty() {
        groups.push(Group { hole: None, items: Vec::new() });
    }
    let measured: Vec<usize> = groups.iter().map(|group| group.items.len()).collect();
    for item in items.iter().filter(|item| !item.has_measurements()) {
        let own = concerned(&item.path, &groups, &measured);
        match &item.content {
            Content::Log(rows) if own.len() > 1 => share_log(item, rows, &own, &mut groups),
            Content::Tdem(_) => groups[own[0]].items.push(item.clone()),
            _ => own.into_iter().for_each(|at| groups[at].items.push(item.clone())),
        }
    }
    groups
}

/// The groups that a file concerns: the hole in its name, else those in its folder, else all.
/// `measured` counts the items of each that came first and hold measurements.
pub(super) fn concerned(path: &str, groups: &[Group], measured: &[usize]) -> Vec<usize> {
    let named =
        |label: Option<&str>, at: usize| label.zip(groups[at].hole.as_deref()).is_some_and(|(a, b)| same_name(a, b));
    let below = |at: usize| groups[at].items[..measured[at]].iter().any(|item| lies_in(&item.path, folder(path)));
    let tests: [&dyn Fn(usize) -> bool; 4] =
        [&|at| named(file_label(path), at), &below, &|at| named(folder_label(path), at), &|_| true];
    let found = tests.into_iter().map(|test| (0..groups.len()).filter(|&at| test(at)).collect::<Vec<_>>());
    found.into_iter().find(|found| !found.is_empty()).unwrap_or_default()
}

fn holes_of(table: &TimeTable) -> Vec<&str> {
    let mut seen = HashSet::new();
    table.rows.iter().map(|row| row.hole.as_str()).filter(|hole| !hole.is_empty() && seen.insert(*hole)).collect()
}

/// Each hole gets its own rows, and those that name none.
fn share_table(item: &Item, groups: &mut Vec<Group>) {
    let Content::Times(table) = &item.content else { return };
    let holes = holes_of(table);
    for &hole in &holes {
        let rows = table.rows.iter().filter(|row| row.hole.is_empty() || row.hole == hole).cloned().collect::<Vec<_>>();
        let content = Content::Times(TimeTable { rows: rows.into(), ..table.clone() });
        let is_own = |group: &Group| group.hole.as_deref().map_or(holes.len() == 1, |name| same_name(name, hole));
        let at = groups.iter().position(is_own).unwrap_or(groups.len());
        groups.extend((at == groups.len()).then(|| Group { hole: None, items: Vec::new() }));
        groups[at].hole.get_or_insert_with(|| hole.to_owned());
        groups[at].items.push(Item { path: item.path.clone(), file: item.file.clone(), content });
    }
}

/// A row goes to the hole that it names, else to each that has its file, else to the first.
fn share_log(item: &Item, rows: &[LogRow], concerned: &[usize], groups: &mut [Group]) {
    let mut files: HashMap<String, Vec<(usize, String)>> = HashMap::new();
    for &at in concerned {
        for record in groups[at].items.iter().filter(|item| item.has_measurements()) {
            let [.., loosest] = keys(&record.path);
            files.entry(loosest).or_default().push((at, record.path.to_lowercase()));
        }
    }
    let mut shares = vec![Vec::new(); groups.len()];
    for row in rows {
        let named =
            concerned.iter().find(|&&at| groups[at].hole.as_deref().is_some_and(|name| same_name(name, &row.hole)));
        let ([.., loosest], within) = (keys(&row.file), folder(&row.file).to_lowercase());
        let having = files.get(&loosest).into_iter().flatten().filter(|(_, path)| folder(path).ends_with(&within));
        let mut owners: Vec<usize> = named.map_or_else(|| having.map(|(at, _)| *at).collect(), |&at| vec![at]);
        owners.dedup();
        owners.extend(owners.is_empty().then_some(concerned[0]));
        owners.into_iter().for_each(|at| shares[at].push(row.clone()));
    }
    for (group, rows) in groups.iter_mut().zip(shares).filter(|(_, rows)| !rows.is_empty()) {
        group.items.push(Item { path: item.path.clone(), file: item.file.clone(), content: Content::Log(rows) });
    }
}
