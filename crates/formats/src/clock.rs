//! Dates and times of day in headers, as seconds since 1970. Most formats state no zone, and none is applied.

const SECONDS_PER_DAY: i64 = 86_400;
const DAYS_BEFORE_MONTH: [i64; 12] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
/// How the months begin in the main European languages.
const MONTHS: [&str; 12] = [
    "jan gen ene",
    "feb fev fév",
    "mar mär mrz mrt",
    "apr avr abr",
    "may mai mag mei",
    "jun juin giu",
    "jul juil lug",
    "aug ago aou aoû",
    "sep set",
    "oct okt ott out",
    "nov",
    "dec dez dic déc",
];

/// `day` is of the year, from 1. A year of two digits lies between 1970 and 2069.
pub(crate) fn seconds_since_1970(year: i64, day: i64, [hour, minute, second]: [i64; 3]) -> Option<i64> {
    let year = in_full(year);
    let ranges = [(year, 1900..2200), (day, 1..367), (hour, 0..24), (minute, 0..60), (second, 0..61)];
    ranges.iter().all(|(value, range)| range.contains(value)).then(|| {
        let days = 365 * (year - 1970) + leap_days_before(year) - leap_days_before(1970) + day - 1;
        days * SECONDS_PER_DAY + 3600 * hour + 60 * minute + second
    })
}

fn in_full(year: i64) -> i64 {
    match year {
        0..70 => year + 2000,
        70..100 => year + 1900,
        _ => year,
    }
}

fn leap_days_before(year: i64) -> i64 {
    (year - 1) / 4 - (year - 1) / 100 + (year - 1) / 400
}

/// The day comes first, as SEG-2 asks, unless the date can only be read in another order.
pub(crate) fn parse(date: &str, time: &str) -> Option<f64> {
    let (year, day) = year_and_day(&date.to_lowercase())?;
    let time = time.to_ascii_lowercase().replace(',', ".");
    let mut parts = time.trim_end_matches(['a', 'p', 'm', 'z', ' ']).split(':').map(str::trim);
    let (hour, minute): (i64, i64) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
    let second: f64 = parts.next().unwrap_or("0").parse().ok().filter(|second| (0.0..61.0).contains(second))?;
    let hour = if time.ends_with('m') { hour % 12 + 12 * i64::from(time.ends_with("pm")) } else { hour };
    Some(seconds_since_1970(year, day, [hour, minute, 0])? as f64 + second)
}

fn year_and_day(date: &str) -> Option<(i64, i64)> {
    let parts: Vec<&str> = date.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty()).take(3).collect();
    let [year, month, day] = match parts[..] {
        [all] if all.len() == 8 && all.is_ascii() => [&all[..4], &all[4..6], &all[6..]],
        [year, month, day] if year.len() == 4 && year.parse::<u16>().is_ok() => [year, month, day],
        [month, day, year] if month_number(day).is_none() || month.parse::<u8>().is_err() => [year, month, day],
        [day, month, year] => [year, month, day],
        _ => return None,
    };
    let (year, month) = (in_full(year.parse::<u16>().ok()?.into()), month_number(month)?);
    let day = day.parse().ok().filter(|day: &i64| (1..=31).contains(day))?;
    let leap_day = if month > 2 { leap_days_before(year + 1) - leap_days_before(year) } else { 0 };
    Some((year, DAYS_BEFORE_MONTH[month - 1] + leap_day + day))
}

fn month_number(text: &str) -> Option<usize> {
    let named = || MONTHS.iter().position(|starts| starts.split(' ').any(|start| text.starts_with(start)));
    text.parse().ok().filter(|month| (1..=12).contains(month)).or_else(|| Some(named()? + 1))
}

/// Between 1990 and 2100, so not a count from some other moment, such as midnight or switching on.
pub(crate) fn is_recent(seconds_since_1970: f64) -> bool {
    (6.3e8..4.1e9).contains(&seconds_since_1970)
}
