//! Colours by meaning, and what each looks like in a theme. `www/styles/tokens.css` holds the same values.

use super::Units;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Theme {
    #[default]
    Light,
    Dark,
    /// Black on white with heavy lines, for sunlight.
    Contrast,
    Print,
}

/// Everything about a figure's look that is the viewer's choice.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Style {
    pub theme: Theme,
    pub units: Units,
    /// Enlarges type and lines, as for a projector.
    pub scale: f64,
    /// Device pixels to a layout pixel.
    pub pixel_ratio: f64,
}

impl Style {
    pub fn new(theme: Theme, units: Units) -> Self {
        Self { theme, units, scale: 1.0, pixel_ratio: 1.0 }
    }

    pub(crate) fn line_scale(&self) -> f64 {
        self.scale * if self.theme == Theme::Contrast { 1.4 } else { 1.0 }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Color {
    #[default]
    Ink,
    Muted,
    Grid,
    Paper,
    /// The selection.
    Accent,
    /// Left strikes. This pair, after Okabe and Ito (2008), stays distinct in every kind of colour blindness.
    Left,
    Right,
    S,
    P,
    /// What the user set by hand.
    User,
    Good,
    Warn,
    Bad,
    /// The n-th of several series with no colour of their own.
    Series(usize),
    /// From dark (0) to light (1), evenly in perceived lightness.
    Ramp(f64),
    /// From blue (0) through near white (0.5) to red (1).
    Diverging(f64),
    Rgb(u32),
}

const SERIES: [Color; 7] = [Color::S, Color::P, Color::Warn, Color::Left, Color::User, Color::Muted, Color::Right];
/// Stops of the viridis map (van der Walt and Smith, 2015; CC0).
const RAMP: [u32; 6] = [0x440154, 0x414487, 0x2a788e, 0x22a884, 0x7ad151, 0xfde725];
const DIVERGING: [u32; 5] = [0x1f5fa8, 0x8dbbdd, 0xf4f4f2, 0xf0a582, 0xb2282b];

impl Color {
    pub(crate) fn rgb(self, theme: Theme) -> (u8, u8, u8) {
        let [light, dark, contrast] = match self {
            Self::Ink => [0x17242e, 0xe4ecf1, 0x000000],
            Self::Muted => [0x566673, 0x9aabb8, 0x222222],
            Self::Grid => [0xe6ebef, 0x26343f, 0xc4c4c4],
            Self::Paper => [0xffffff, 0x16212a, 0xffffff],
            Self::Accent | Self::S => [0x08766f, 0x3fd0c0, 0x00524c],
            Self::Left => [0x0072b2, 0x56b4e9, 0x004f9e],
            Self::Right => [0xd55e00, 0xff9a52, 0xb84400],
            Self::P => [0x7a4fc2, 0xb99cf5, 0x53209e],
            Self::User => [0xc0267e, 0xff85c6, 0xa1005e],
            Self::Good => [0x1c7a3e, 0x5fd08a, 0x005a20],
            Self::Warn => [0xb97a00, 0xf2c14e, 0x805000],
            Self::Bad => [0xc0302b, 0xff8078, 0xa80000],
            Self::Series(index) => return SERIES[index % SERIES.len()].rgb(theme),
            Self::Ramp(position) => return blend(&RAMP, position),
            Self::Diverging(position) => return blend(&DIVERGING, position),
            Self::Rgb(hex) => [hex; 3],
        };
        channels(match theme {
            Theme::Light | Theme::Print => light,
            Theme::Dark => dark,
            Theme::Contrast => contrast,
        })
    }

    /// The colour as CSS writes it.
    pub fn css(self, theme: Theme) -> String {
        let (red, green, blue) = self.rgb(theme);
        format!("#{red:02x}{green:02x}{blue:02x}")
    }

    /// Black or white, whichever reads better on this colour.
    pub(crate) fn lettering(self, theme: Theme) -> Self {
        let (red, green, blue) = self.rgb(theme);
        let luma = 0.299 * f64::from(red) + 0.587 * f64::from(green) + 0.114 * f64::from(blue);
        Self::Rgb(if luma > 135.0 { 0x000000 } else { 0xffffff })
    }
}

fn channels(hex: u32) -> (u8, u8, u8) {
    ((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

fn blend(stops: &[u32], position: f64) -> (u8, u8, u8) {
    let place = position.clamp(0.0, 1.0) * (stops.len() - 1) as f64;
    let index = (place as usize).min(stops.len() - 2);
    let (from, to) = (channels(stops[index]), channels(stops[index + 1]));
    let mix = |a: u8, b: u8| (f64::from(a) + (f64::from(b) - f64::from(a)) * (place - index as f64)).round() as u8;
    (mix(from.0, to.0), mix(from.1, to.1), mix(from.2, to.2))
}
