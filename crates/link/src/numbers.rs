//! Lines of delimited numbers, a line a sample, as home-built digitizers print them.
//!
//! There is no checksum and no way to ask again. A line that does not read, or a jump in the counter, is a gap.

use crate::receiver::Receive;
use crate::settings::MAX_CHANNELS;
use crate::stream::{Cutter, Playback};
use crate::{FirstColumn, LinkError, Output, Settings};
use shearline_signal::{Hertz, Trace};

const MAX_LINE: usize = 1024;
/// Lines in a row that must agree on the number of columns before they are believed.
const LINES_TO_SETTLE: u32 = 3;
/// More text than a digitizer prints between blows.
const UNREADABLE_LINES_TO_REPORT: u32 = 50;
/// How far a time column may run from the stated rate, and over how many lines that is judged.
const RATE_TOLERANCE: f64 = 0.005;
const LINES_TO_JUDGE_RATE: f64 = 100.0;

pub(crate) struct Receiver {
    line: Vec<u8>,
    columns: usize,
    agreeing_lines: u32,
    first_column: FirstColumn,
    rate: Hertz,
    previous_stamp: Option<f64>,
    /// Lines, and the microseconds that they took, since the rate was last judged.
    elapsed: (f64, f64),
    previous_step: f64,
    /// `None` until it has been judged.
    rate_is_right: Option<bool>,
    cutter: Cutter,
}

impl Receive for Receiver {
    fn feed(&mut self, bytes: &[u8], out: &mut Output) {
        for &byte in bytes {
            match byte {
                b'\r' | b'\n' => self.end_line(out),
                // The zero bytes of UTF-16, and the marks that begin it and UTF-8.
                0 => {}
                0x80.. if self.line.is_empty() => {}
                _ if self.line.len() < MAX_LINE => self.line.push(byte),
                _ => {}
            }
        }
    }

    fn hang_up(&mut self, out: &mut Output) {
        self.cutter.gap("the line was closed", out);
    }

    fn scope(&self) -> Vec<Trace> {
        self.cutter.scope()
    }
}

impl Receiver {
    pub(crate) fn new(settings: &Settings) -> Self {
        Self {
            line: Vec::new(),
            columns: 0,
            agreeing_lines: 0,
            first_column: settings.first_column,
            rate: settings.sample_rate,
            previous_stamp: None,
            elapsed: (0.0, 0.0),
            previous_step: 0.0,
            rate_is_right: None,
            cutter: Cutter::new(settings.trigger),
        }
    }

    fn end_line(&mut self, out: &mut Output) {
        let line = std::mem::take(&mut self.line);
        let numbers = std::str::from_utf8(&line).ok().filter(|_| line.len() < MAX_LINE).and_then(parse);
        match numbers {
            Some(numbers) if numbers.is_empty() => {}
            Some(numbers) if numbers.len() == self.columns && self.agreeing_lines >= LINES_TO_SETTLE => {
                self.row(&numbers, out)
            }
            _ => {
                let columns = numbers.map_or(0, |numbers| numbers.len());
                self.agreeing_lines = if columns == self.columns { self.agreeing_lines.saturating_add(1) } else { 1 };
                (self.columns, self.previous_stamp) = (columns, None);
                self.cutter.gap("a line could not be read", out);
                if (columns, self.agreeing_lines) == (0, UNREADABLE_LINES_TO_REPORT) {
                    out.fail(LinkError::NotNumbers(String::from_utf8_lossy(&line).chars().take(40).collect()));
                }
            }
        }
    }

    fn row(&mut self, numbers: &[f64], out: &mut Output) {
        let has_stamp = self.first_column != FirstColumn::Channel;
        if has_stamp
            && let Some(previous) = self.previous_stamp.replace(numbers[0])
            && !self.follows(previous, numbers[0], out)
        {
            self.cutter.gap("the first column jumps", out);
        }
        let row: Vec<f32> = numbers[usize::from(has_stamp)..].iter().map(|&number| number as f32).collect();
        self.cutter.push(&row, self.rate, out);
    }

    fn follows(&mut self, previous: f64, stamp: f64, out: &mut Output) -> bool {
        // Counters and clocks wrap at a power of two.
        let step =
            if stamp < previous { stamp - previous + (previous + 1.0).log2().ceil().exp2() } else { stamp - previous };
        if self.first_column == FirstColumn::Counter {
            return step == 1.0;
        }
        self.judge_rate(step, out);
        self.rate_is_right == Some(true) && (step * 1e-6 * self.rate.0 - 1.0).abs() < 0.5
    }

    fn judge_rate(&mut self, step_micros: f64, out: &mut Output) {
        // A step that spans lost lines is unlike the one before, and says nothing of the rate.
        if (step_micros / std::mem::replace(&mut self.previous_step, step_micros) - 1.0).abs() < 0.5 {
            self.elapsed = (self.elapsed.0 + 1.0, self.elapsed.1 + step_micros);
        }
        if self.elapsed.0 >= LINES_TO_JUDGE_RATE {
            let (lines, micros) = std::mem::take(&mut self.elapsed);
            let found = lines / micros * 1e6;
            let is_right = (found / self.rate.0 - 1.0).abs() <= RATE_TOLERANCE;
            if self.rate_is_right.replace(is_right) != Some(false) && !is_right {
                out.fail(LinkError::WrongRate { found, expected: self.rate.0 });
            }
        }
    }
}

/// A comma is a decimal mark where semicolons, bars or tabs separate the numbers. Labels, as in `z:12`, are dropped.
fn parse(line: &str) -> Option<Vec<f64>> {
    let line = line.replace(": ", ":").replace("= ", "=");
    let is_filler = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '|' | '"');
    let line = line.trim_matches(is_filler);
    let commas_separate = !line.contains([';', '|', '\t']);
    let fields = line.split(|c| is_filler(c) && (c != ',' || commas_separate)).map(|field| field.trim_matches(','));
    let numbers = fields.filter(|field| !field.is_empty()).map(|field| {
        let number: f64 = field.rsplit([':', '=']).next()?.replace(',', ".").parse().ok()?;
        (number as f32).is_finite().then_some(number)
    });
    numbers.collect::<Option<Vec<_>>>().filter(|numbers| numbers.len() <= MAX_CHANNELS)
}

/// The lines that a digitizer would print, the first of them being sample `first` of its life.
pub(crate) fn print(playback: &Playback, first_column: FirstColumn, first: u64) -> Vec<u8> {
    let mut text = String::new();
    for (row, sample) in playback.rows.iter().zip(first..) {
        let stamp = match first_column {
            FirstColumn::Channel => None,
            FirstColumn::Counter => Some(sample as i64),
            FirstColumn::Microseconds => Some((sample as f64 * 1e6 / playback.rate.0).round() as i64),
        };
        let fields: Vec<_> =
            stamp.into_iter().chain(row.iter().map(|&value| value.into())).map(|n| n.to_string()).collect();
        text += &(fields.join(",") + "\r\n");
    }
    text.into_bytes()
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn reads_the_ways_people_print_numbers() {
        let lines = [
            "1.5,-2,30",
            "1.5, -2, 30,",
            " 1.5\t-2\t3e1",
            "1,5;-2;30",
            "1.5 -2 +30",
            "z:1.5 x: -2 y=30",
            "\"1.5\",\"-2\",\"30\"",
        ];
        for line in lines {
            assert_eq!(parse(line), Some(vec![1.5, -2.0, 30.0]), "{line}");
        }
    }

    #[test]
    fn refuses_what_is_not_a_finite_number() {
        for line in ["z,h1,h2", "1,nan,3", "1,inf,3", "1,1e99,3", "1,2x,3", "1.234,5;2"] {
            assert_eq!(parse(line), None, "{line}");
        }
    }
}
