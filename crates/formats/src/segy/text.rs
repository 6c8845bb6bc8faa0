//! The text headers of SEG-Y, in EBCDIC or ASCII.

/// Runs of EBCDIC codes, by the first of each.
const EBCDIC: [(u8, &str); 12] = [
    (0x4B, ".<(+|&"),
    (0x5A, "!$*);^-/"),
    (0x6B, ",%_>?"),
    (0x7A, ":#@'=\""),
    (0x81, "abcdefghi"),
    (0x91, "jklmnopqr"),
    (0xA2, "stuvwxyz"),
    (0xC1, "ABCDEFGHI"),
    (0xD1, "JKLMNOPQR"),
    (0xE2, "STUVWXYZ"),
    (0xF0, "0123456789"),
    (0x40, " "),
];

pub(super) fn is_text(bytes: &[u8]) -> bool {
    let is_letter = |byte: &&u8| matches!(byte, 0 | b'\n' | b'\r' | b' '..=b'~') || from_ebcdic(**byte).is_some();
    bytes.iter().filter(is_letter).count() > bytes.len() * 95 / 100
}

fn from_ebcdic(byte: u8) -> Option<char> {
    EBCDIC.iter().find_map(|&(first, run)| run.as_bytes().get(usize::from(byte.checked_sub(first)?))).map(|&b| b.into())
}

pub(super) fn text_header(bytes: &[u8]) -> String {
    let count = |space: u8| bytes.iter().filter(|&&byte| byte == space).count();
    let is_ebcdic = count(0x40) > count(b' ');
    let letter =
        |&byte: &u8| if is_ebcdic { from_ebcdic(byte) } else { byte.is_ascii_graphic().then_some(byte.into()) };
    let cards = bytes.chunks(80).map(|card| card.iter().map(|byte| letter(byte).unwrap_or(' ')).collect::<String>());
    cards.map(|card| card.trim().to_owned()).filter(|card| !card.is_empty()).collect::<Vec<_>>().join("\n")
}
