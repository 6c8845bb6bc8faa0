//! Something to say, as data: the id of a message and its quantities. `shearline-text` makes the sentence.

use crate::{Angle, Component, Hertz, Metres, MetresPerSecond, Seconds};

/// A [`Phrase`], as in `phrase!("fix-set-offset", offset = Metres(2.0))`. The id is one in crates/text/en.ftl.
#[macro_export]
macro_rules! phrase {
    ($id:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::Phrase { id: $id, arguments: vec![$((stringify!($name), $crate::Argument::from($value))),*] }
    };
}

#[derive(Debug, Clone, PartialEq)]
pub struct Phrase {
    pub id: &'static str,
    pub arguments: Vec<(&'static str, Argument)>,
}

/// A part of a whole, shown as a percentage.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Fraction(pub f64);

/// A value in a message. Quantities are SI, and are shown rounded, with the symbol of the reader's unit.
#[derive(Debug, Clone, PartialEq)]
pub enum Argument {
    /// Selects a plural.
    Count(usize),
    Number(f64),
    Length(Metres),
    Time(Seconds),
    Velocity(MetresPerSecond),
    Frequency(Hertz),
    Angle(Angle),
    Fraction(Fraction),
    /// Shown as it is, or selects a variant of the message. A `bool` is "yes" or "no".
    Word(String),
    Phrase(Phrase),
    /// Shown as "a, b and c". A long one is cut short.
    List(Vec<Argument>),
}

macro_rules! arguments {
    ($($type:ty => $make:expr,)*) => {
        $(impl From<$type> for Argument {
            fn from(value: $type) -> Self {
                $make(value)
            }
        })*
    };
}

arguments! {
    usize => Self::Count,
    f64 => Self::Number,
    Metres => Self::Length,
    Seconds => Self::Time,
    MetresPerSecond => Self::Velocity,
    Hertz => Self::Frequency,
    Angle => Self::Angle,
    Fraction => Self::Fraction,
    Phrase => Self::Phrase,
    String => Self::Word,
    &str => |word: &str| Self::Word(word.to_owned()),
    bool => |is: bool| Self::from(if is { "yes" } else { "no" }),
    Component => |component: Component| Self::from(component.name()),
}

impl<T: Into<Argument>> From<Vec<T>> for Argument {
    fn from(items: Vec<T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}

impl<T: Into<Argument> + Clone> From<&T> for Argument {
    fn from(value: &T) -> Self {
        value.clone().into()
    }
}
