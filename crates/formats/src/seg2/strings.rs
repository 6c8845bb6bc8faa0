//! The keyword strings of a SEG-2 block.

use crate::Keywords;
use crate::binary::Binary;

/// Follows the list of strings, each led by its length. `terminator` is empty where the file declares none.
pub(super) fn listed(block: Binary<'_>, terminator: &[u8]) -> Keywords {
    let mut keywords = Keywords::default();
    let mut offset = 0;
    while let Some(length) = block.u16(offset).map(usize::from).filter(|&length| length >= 2) {
        let rest = &block.bytes[offset + 2..];
        let length = mended_length(rest, (length - 2).min(rest.len()), terminator);
        push_entry(&mut keywords, &rest[..length]);
        offset += 2 + length;
    }
    keywords
}

/// Some writers count a UTF-8 value in characters, so that its entry ends short of its terminator.
fn mended_length(rest: &[u8], stated: usize, terminator: &[u8]) -> usize {
    let entry = &rest[..stated];
    let Some(last) = terminator.last() else { return stated };
    if entry.is_ascii() || entry.contains(last) {
        return stated;
    }
    rest[stated..].iter().position(|byte| byte == last).map_or(rest.len(), |extra| stated + extra + 1)
}

/// For writers that give no lengths, and only put NULs between the strings.
pub(super) fn unlisted(block: &[u8]) -> Keywords {
    let mut keywords = Keywords::default();
    let begins_with_keyword =
        |entry: &&[u8]| entry.first_chunk::<3>().is_some_and(|c| c.iter().all(u8::is_ascii_graphic));
    for entry in block.split(|&byte| byte == 0).filter(begins_with_keyword) {
        push_entry(&mut keywords, entry);
    }
    keywords
}

fn push_entry(keywords: &mut Keywords, entry: &[u8]) {
    let entry = entry.split(|&byte| byte == 0).next().unwrap_or_default();
    let text = std::str::from_utf8(entry).map_or_else(|_| entry.iter().map(|&b| char::from(b)).collect(), String::from);
    let is_gap = |c: char| c == ' ' || c.is_control();
    let text = text.trim_matches(is_gap).trim_start_matches('*');
    let (keyword, value) = text.split_once(is_gap).unwrap_or((text, ""));
    // Line terminators differ from instrument to instrument, and from what the file declares.
    let lines = value.split(|c: char| c.is_control() && c != '\t').map(str::trim).filter(|line| !line.is_empty());
    if !keyword.is_empty() {
        keywords.push(keyword, &lines.collect::<Vec<_>>().join("\n"));
    }
}
