//! The names that headings, channel codes and file names give to components.

use crate::table::is_among;
use crate::text::folded;
use shearline_signal::Component::{self, H1, H2, Z};

/// Words that name a component wherever they stand, in English, Italian, Spanish, Portuguese, French, German and Dutch.
const WORDS: [(Component, &str); 3] = [
    (Z, "z vert vertical verticale vertikal vertikale verticaal senkrecht updown"),
    (
        H1,
        "x h1 horizontal1 horizontale1 orizzontale1 horiz1 hor1 north nord norte noord northsouth inline \
         longitudinal longitudinale longitudinaal langs laengs radial radiale",
    ),
    (
        H2,
        "y h2 horizontal2 horizontale2 orizzontale2 horiz2 hor2 east ost oost leste eastwest crossline xline \
         transverse transversal transversale trasversale transversaal quer tangential",
    ),
];
/// These have other meanings (volts, newtons, time), so they count only alone or beside a word of [`SENSED`].
const SHORT: [(Component, &str); 3] = [(Z, "v ud"), (H1, "n ns l long"), (H2, "e ew eo t tran trans est este")];
/// What a trace is of. Each may also be joined to x, y or z, as in "accX".
const SENSED: &str = "v vel velocity velocita velocidad velocidade vitesse geschwindigkeit a acc accel acceleration \
    accelerazione aceleracion aceleracao beschleunigung g gf geo geophone geofono \
    geophon comp component componente composante komponente axis asse eje axe achse sensor ch channel canale canal";

fn listed_in(lists: &[(Component, &str)], word: &str) -> Option<Component> {
    lists.iter().find(|list| is_among(word, list.1)).map(|list| list.0)
}

/// The component that a heading, a channel code or a word of a file name stands for. X, north and in-line are H1;
/// Y, east and cross-line are H2. Text that names two components names none.
pub fn component_named(text: &str) -> Option<Component> {
    let text = folded(&format!("{text:.120}"));
    let outside_brackets = words(text.split(['(', '[']).next().unwrap_or_default());
    let short = match &outside_brackets[..] {
        [word] => listed_in(&SHORT, word),
        // "Channel V" may be in volts.
        [sensed, word] if is_among(sensed, SENSED) && word != "v" => listed_in(&SHORT, word),
        [word, sensed] if is_among(sensed, SENSED) => listed_in(&SHORT, word),
        _ => None,
    };
    let mut named = words(&text).into_iter().filter_map(|word| named_by_word(&word));
    let Some(first) = named.next() else { return short };
    named.all(|other| other == first).then_some(first)
}

/// Pairs that make one name, such as "in-line", "N-S" and "horizontal 2", are joined.
fn words(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    for word in text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()) {
        let is_name = |pair: &str| listed_in(&WORDS, pair).or(listed_in(&SHORT, pair)).is_some();
        match words.last_mut() {
            Some(last) if is_name(&format!("{last}{word}")) => last.push_str(word),
            _ => words.push(word.to_owned()),
        }
    }
    words
}

fn named_by_word(word: &str) -> Option<Component> {
    let axis = word.strip_suffix(['x', 'y', 'z']).filter(|sensed| is_among(sensed, SENSED));
    // Codes that end in a digit are left to the formats that have codes: BH1 is the usual name of a borehole.
    let is_code = matches!(word.as_bytes(), [band, sensor, b'z' | b'n' | b'e']
        if b"fgdceshb".contains(band) && b"hlnp".contains(sensor));
    let name = axis.map_or(word, |sensed| &word[sensed.len()..]);
    listed_in(&WORDS, name).or_else(|| component_of_code(word).filter(|_| is_code))
}

/// By the last letter of a SEED channel code (SEED manual 2.4, appendix A).
pub(crate) fn component_of_code(code: &str) -> Option<Component> {
    match code.to_ascii_uppercase().as_bytes() {
        [.., b'Z'] => Some(Z),
        [.., b'N' | b'1' | b'R' | b'X'] => Some(H1),
        [.., b'E' | b'2' | b'T' | b'Y'] => Some(H2),
        _ => None,
    }
}
