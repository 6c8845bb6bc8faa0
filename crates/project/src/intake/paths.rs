//! Paths as they come from a drop, a picker or an archive.

use std::cmp::Ordering;

/// With `/` between folders, and none at the start.
pub(super) fn tidy(path: &str) -> String {
    path.split(['/', '\\']).filter(|part| !matches!(*part, "" | ".")).collect::<Vec<_>>().join("/")
}

pub(super) fn base_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// Empty for a file that lies in none.
pub(super) fn folder(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}

/// The deepest folder that holds them all. Empty if none does.
pub(super) fn common_folder<'a>(mut paths: impl Iterator<Item = &'a str>) -> &'a str {
    let mut shared = folder(paths.next().unwrap_or_default());
    for path in paths {
        while !lies_in(path, shared) {
            shared = folder(shared);
        }
    }
    shared
}

/// Whether a file lies in a folder, or below it.
pub(super) fn lies_in(path: &str, folder: &str) -> bool {
    folder.is_empty() || path.strip_prefix(folder).is_some_and(|rest| rest.starts_with('/'))
}

/// Without its extension. In "1.5m" and "2.5" the dot is a decimal point.
pub(super) fn stem(path: &str) -> &str {
    let is_extension =
        |end: &str| end.starts_with(char::is_alphabetic) && end.len() <= 9 && !end.contains(['/', '_', ' ']);
    path.rsplit_once('.').filter(|(_, end)| is_extension(end)).map_or(path, |(stem, _)| stem)
}

pub(super) fn has_extension(path: &str, extension: &str) -> bool {
    path.rsplit_once('.').is_some_and(|(_, end)| end.eq_ignore_ascii_case(extension))
}

/// Whether an operating system or an editor left the file, rather than the user.
pub fn is_litter(path: &str) -> bool {
    const NAMES: [&str; 7] =
        ["__macosx", "thumbs.db", "ehthumbs.db", "desktop.ini", "$recycle.bin", "system volume information", "icon\r"];
    path.split(['/', '\\']).filter(|part| !matches!(*part, "." | "..")).any(|part| {
        part.starts_with('.')
            || part.starts_with("~$")
            || part.ends_with('~')
            || NAMES.contains(&part.to_lowercase().as_str())
    })
}

/// The order of a file manager: "2.dat" comes before "10.dat".
pub fn natural_order(a: &str, b: &str) -> Ordering {
    fn runs(text: &str) -> impl Iterator<Item = (usize, &[u8])> {
        text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(|run| {
            let digits = &run[run.iter().take_while(|&&byte| byte == b'0').count()..];
            if run[0].is_ascii_digit() { (digits.len(), digits) } else { (usize::MAX, run) }
        })
    }
    runs(&a.to_ascii_lowercase()).cmp(runs(&b.to_ascii_lowercase())).then_with(|| a.cmp(b))
}
