//! The day on which a file is made.

use serde::{Deserialize, Serialize};
use std::fmt;

/// A day in UTC, shown as `yyyy-mm-dd`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Date {
    days_since_1970: u32,
}

impl Date {
    pub fn from_unix_seconds(seconds: f64) -> Self {
        Self { days_since_1970: (seconds / 86_400.0) as u32 }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut year, mut month, mut day) = (1970_u32, 0, self.days_since_1970);
        loop {
            let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
            let length = [31, 28 + u32::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month];
            if day < length {
                return write!(out, "{year}-{:02}-{:02}", month + 1, day + 1);
            }
            (year, month, day) = (year + u32::from(month == 11), (month + 1) % 12, day - length);
        }
    }
}
