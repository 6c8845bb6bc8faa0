//! The words for kinds of blow.

use shearline_seismic::Shot;

/// The shot that a word of a name or of the field log stands for.
pub(super) fn shot_named(word: &str) -> Option<Shot> {
    match word {
        "p" | "pw" | "pwave" | "vp" | "v" | "vert" | "vertical" => Some(Shot::P),
        "l" | "left" | "sl" | "ls" | "shl" | "sleft" | "hl" | "links" | "gauche" | "izq" | "sx" => Some(Shot::Left),
        "r" | "right" | "sr" | "rs" | "shr" | "sright" | "hr" | "rechts" | "droite" | "der" | "dx" => Some(Shot::Right),
        "s+" | "sh+" | "s1" | "sh1" | "east" | "north" => Some(Shot::Left),
        "s-" | "sh-" | "s2" | "sh2" | "west" | "south" => Some(Shot::Right),
        _ => None,
    }
}
