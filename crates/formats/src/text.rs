//! Bytes to text, however an editor or a spreadsheet saved them.

use crate::binary::Order;
use crate::{Cause, Limit};
use std::borrow::Cow;

/// Bytes 0x80 to 0x9F of Windows-1252; the others equal their code points.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";
/// How much of a file is looked at to tell what it is.
const HEAD_BYTES: usize = 1024;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Text<'a> {
    pub text: Cow<'a, str>,
    /// Some bytes were not Unicode and were taken as Windows-1252. Numbers are unharmed; letters may be wrong.
    pub encoding_assumed: bool,
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and else Windows-1252.
pub fn decode_text(bytes: &[u8]) -> Result<Text<'_>, Cause> {
    Limit::FileBytes.check(bytes.len() as u64)?;
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    let order = utf16_order(head);

    let is_binary = |c: char| c.is_ascii_control() && !matches!(c, '\t'..='\r' | '\x1A');
    let has_binary = match order {
        Some(order) => from_utf16(head, order).text.contains(is_binary),
        None => head.iter().any(|&byte| is_binary(byte.into())),
    };
    if has_binary {
        return Err(Cause::NotText);
    }
    let decoded = order.map_or_else(|| from_bytes(bytes), |order| from_utf16(bytes, order));
    if decoded.text.trim().is_empty() { Err(Cause::Empty) } else { Ok(decoded) }
}

fn utf16_order(head: &[u8]) -> Option<Order> {
    let pairs = head.as_chunks::<2>().0;
    let is_mostly_zero = |side: usize| 2 * pairs.iter().filter(|pair| pair[side] == 0).count() > pairs.len();
    match head {
        [0xFF, 0xFE, ..] => Some(Order::Little),
        [0xFE, 0xFF, ..] => Some(Order::Big),
        _ if is_mostly_zero(1) => Some(Order::Little),
        _ => is_mostly_zero(0).then_some(Order::Big),
    }
}

fn from_utf16(bytes: &[u8], order: Order) -> Text<'_> {
    let units = bytes.as_chunks().0.iter().map(|&pair| u16::from_le_bytes(order.to_little(pair)));
    let letters = char::decode_utf16(units).map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER));
    Text { text: letters.skip_while(|&letter| letter == '\u{FEFF}').collect(), encoding_assumed: false }
}

fn from_bytes(bytes: &[u8]) -> Text<'_> {
    let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
    if let Ok(text) = std::str::from_utf8(bytes) {
        return Text { text: text.into(), encoding_assumed: false };
    }
    let legacy = |&byte: &u8| WINDOWS_1252.chars().nth(usize::from(byte & 0x7F)).unwrap_or(char::from(byte));
    let letters = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(legacy)));
    Text { text: letters.collect(), encoding_assumed: true }
}

/// The plain form of a character that keyboards and word processors also write in another way.
pub(crate) fn plain(letter: char) -> char {
    match letter {
        '\u{FF01}'..='\u{FF5E}' => char::from((letter as u32 - 0xFEE0) as u8),
        '−' | '–' | '—' => '-',
        '’' | '′' => '\'',
        'µ' | 'μ' => 'u',
        '²' => '2',
        '³' => '3',
        'º' => '°',
        _ if letter.is_whitespace() => ' ',
        _ => letter,
    }
}

/// In small letters and without accents, as words are compared.
pub fn folded(text: &str) -> String {
    const ACCENTED: [(&str, char); 7] =
        [("àáâãäå", 'a'), ("ç", 'c'), ("èéêë", 'e'), ("ìíîï", 'i'), ("ñ", 'n'), ("òóôõö", 'o'), ("ùúûü", 'u')];
    let bare = |letter: char| match letter {
        '\0'..='\x7F' => letter,
        _ => ACCENTED.iter().find(|pair| pair.0.contains(letter)).map_or(letter, |pair| pair.1),
    };
    // macOS writes an accent as a character of its own.
    let letters = text.chars().filter(|letter| !('\u{300}'..='\u{36F}').contains(letter));
    letters.map(plain).flat_map(char::to_lowercase).map(bare).collect::<String>().replace('ß', "ss")
}
