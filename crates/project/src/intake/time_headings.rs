//! Telling from its heading which travel time a column holds.

use super::blow_words::{LEFT, RIGHT, shot_key};
use shearline_formats::{Heading, Names, Quantity};
use shearline_seismic::Wave;

#[rustfmt::skip]
const TIME: Names = &[
    "time", "times", "t", "tt", "traveltime", "arrival", "arrivaltime", "onset", "pick", "break", "tempo", "tempi",
    "arrivo", "arrivi", "tiempo", "tiempos", "llegada", "arribo", "tempos", "chegada", "temps", "arrivee", "zeit",
    "laufzeit", "ersteinsatz", "ankunftszeit", "einsatzzeit", "tijd", "looptijd", "reistijd", "aankomsttijd",
];
#[rustfmt::skip]
const WAVE: Names = &[
    "wave", "waves", "onda", "onde", "ondas", "ondes", "welle", "wellen", "golf", "golven",
];
/// Any other word, such as "interval", makes it some other time than the one from the source.
#[rustfmt::skip]
const HARMLESS: Names = &[
    "travel", "first", "slant", "picked", "measured", "observed", "of", "the", "to", "primo", "primi", "misurato",
    "osservato", "di", "delle", "dell", "primera", "primer", "medido", "observado", "viaje", "de", "la", "las",
    "primeira", "percurso", "da", "das", "premiere", "mesure", "observe", "parcours", "trajet", "d", "l", "des",
    "gemessene", "eerste", "gemeten", "van",
];
/// Engineers call a time corrected once it is reduced to the vertical.
#[rustfmt::skip]
const REDUCED: Names = &[
    "corrected", "corr", "vertical", "reduced", "corretto", "corretti", "verticale", "corregido", "corregidos",
    "corrigido", "corrige", "korrigierte", "korrigiert", "vertikale", "gecorrigeerde", "gecorrigeerd",
];
#[rustfmt::skip]
const S_WORDS: Names = &[
    "s", "sh", "shear", "swave", "ts", "stime", "tts", "taglio", "corte", "cisalhamento", "cisaillement",
    "scherwelle", "schuifgolf",
];
#[rustfmt::skip]
const P_WORDS: Names = &[
    "p", "compression", "compressional", "pwave", "tp", "ptime", "ttp", "compressione", "compresion", "compressao",
    "kompressionswelle", "drukgolf",
];

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Timed {
    Unnamed,
    Of(Wave),
    /// One of the two S blows.
    Left,
    Right,
}

impl Timed {
    pub(super) fn wave(self) -> Option<Wave> {
        match self {
            Self::Unnamed => None,
            Self::Of(wave) => Some(wave),
            Self::Left | Self::Right => Some(Wave::S),
        }
    }

    fn named(word: &str) -> Option<Self> {
        match word {
            _ if S_WORDS.contains(&word) => Some(Self::Of(Wave::S)),
            _ if P_WORDS.contains(&word) => Some(Self::Of(Wave::P)),
            _ if LEFT.contains(&word) || word == "ls" => Some(Self::Left),
            _ if RIGHT.contains(&word) || word == "rs" => Some(Self::Right),
            _ => None,
        }
    }
}

/// The wave that a cell names.
pub(super) fn wave_named(text: &str) -> Option<Wave> {
    Timed::named(&shot_key(text))?.wave()
}

/// What a column of times holds, and whether they are reduced to the vertical.
pub(super) fn timed(heading: &Heading) -> Option<(Timed, bool)> {
    // The S of "Onda S" is not a unit.
    let ends_in_wave = heading.name.rsplit('_').next().is_some_and(|word| WAVE.contains(&word));
    let name = if ends_in_wave && heading.full.ends_with("_s") { &heading.full } else { &heading.name };
    // "Der" is the German article, or the Spanish for right.
    let is_german = name.contains("zeit");
    let words = || {
        name.split('_')
            .filter(|word| !(HARMLESS.contains(word) || WAVE.contains(word) || (is_german && *word == "der")))
    };
    let is_telling = |word: &str| TIME.contains(&word) || Timed::named(word).is_some();
    let is_time = words().any(is_telling) && words().all(|word| is_telling(word) || REDUCED.contains(&word));
    if !is_time || heading.unit.is_some_and(|unit| unit.quantity != Quantity::Time) {
        return None;
    }
    let says = |timed| words().any(|word| Timed::named(word) == Some(timed));
    let timed = match [Timed::Left, Timed::Right, Timed::Of(Wave::S), Timed::Of(Wave::P)].map(says) {
        [true, _, _, false] => Timed::Left,
        [_, true, _, false] => Timed::Right,
        [false, false, true, false] => Timed::Of(Wave::S),
        [false, false, false, true] => Timed::Of(Wave::P),
        [false, false, false, false] => Timed::Unnamed,
        _ => return None,
    };
    Some((timed, words().any(|word| REDUCED.contains(&word))))
}
