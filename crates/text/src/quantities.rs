//! Numbers as they stand in a sentence: no finer than a reader can use, and without trailing zeros.

use crate::{Argument, Units};
use shearline_signal::display::{Unit, format_number};

/// `None` for what is not a number.
pub(crate) fn quantity(argument: &Argument, units: Units) -> Option<String> {
    // The decimals that are always kept, and the significant digits that a small value keeps besides.
    let (unit, si, decimals, digits) = match *argument {
        Argument::Count(count) => return Some(count.to_string()),
        Argument::Number(number) => (Unit::None, number, 0, 3),
        Argument::Length(length) => (Unit::Length, length.0, if units == Units::Feet { 1 } else { 2 }, 2),
        // Below a quarter of a millisecond it is likely a sample interval, whose every digit counts.
        Argument::Time(time) => (Unit::Time, time.0, 1, if time.0.abs() < 2.5e-4 { 3 } else { 2 }),
        Argument::Velocity(velocity) => (Unit::Velocity, velocity.0, 0, 2),
        Argument::Frequency(frequency) => (Unit::Frequency, frequency.0, 0, 3),
        Argument::Angle(angle) => (Unit::Angle, angle.0, 0, 1),
        Argument::Fraction(fraction) => (Unit::Percent, fraction.0, 0, 2),
        Argument::Word(_) | Argument::Phrase(_) | Argument::List(_) => return None,
    };
    let shown = unit.shown(si, units);
    let for_digits = (f64::from(digits) - 1.0 - shown.abs().log10().floor()).clamp(0.0, 4.0) as usize;
    let number = format_number(shown, Some(for_digits.max(decimals)));
    let number = if number.contains('.') { number.trim_end_matches('0').trim_end_matches('.') } else { &number };
    Some(match unit {
        Unit::None | Unit::Angle => format!("{number}{}", unit.symbol(units)),
        _ => format!("{number} {}", unit.symbol(units)),
    })
}
