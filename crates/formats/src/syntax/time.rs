//! Dates and times as they are written. Which of two numbers is the day is left open.

use chrono::{NaiveDate, NaiveTime};

/// A text that has the form of a date, a time of day, or both.
#[derive(Clone, Copy)]
pub(crate) struct Stamp {
    pub(crate) date: Date,
    pub(crate) clock: NaiveTime,
    /// The seconds that the clock is ahead of UTC.
    pub(crate) offset: i32,
}

#[derive(Clone, Copy)]
pub(crate) enum Date {
    /// There is only a time of day.
    None,
    /// It begins with the year.
    Iso(NaiveDate),
    /// It ends with the year. These are its two readings, of which one at least is in the calendar.
    Either { day_first: Option<NaiveDate>, month_first: Option<NaiveDate> },
}

impl Stamp {
    /// Reads such as `2021-03`, `2021-03-04T05:06:07.8+01:00`, `4.3.2021 5:06 PM` and `05:06`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let mut rest = Cursor(text);
        let is_clock = text.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with(':');
        let date = if is_clock { Date::None } else { rest.date()? };
        if rest.0.is_empty() {
            return Some(Self { date, clock: NaiveTime::MIN, offset: 0 });
        }
        if !is_clock {
            rest.one_of(&["T", "t", ", ", " "])?;
        }
        let stamp = Self { date, clock: rest.clock()?, offset: rest.offset()? };
        rest.0.is_empty().then_some(stamp)
    }
}

/// The text that is yet to be read.
struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    fn one_of(&mut self, words: &[&'static str]) -> Option<&'static str> {
        let word = words.iter().find(|word| self.0.starts_with(**word))?;
        self.0 = &self.0[word.len()..];
        Some(word)
    }

    fn digits(&mut self) -> &'a str {
        let digits;
        (digits, self.0) = self.0.split_at(self.0.bytes().take_while(u8::is_ascii_digit).count());
        digits
    }

    /// A number of one or two digits.
    fn short(&mut self) -> Option<u32> {
        Some(self.digits()).filter(|digits| digits.len() <= 2)?.parse().ok()
    }

    fn date(&mut self) -> Option<Date> {
        let first = self.digits();
        let mark = self.one_of(&["-", "/", "."])?;
        let second = self.short()?;
        if first.len() == 4 {
            let is_month = self.0.is_empty() && mark != ".";
            let day = if is_month { 1 } else { self.one_of(&[mark]).and_then(|_| self.short())? };
            return NaiveDate::from_ymd_opt(first.parse().ok()?, second, day).map(Date::Iso);
        }
        let first = Cursor(first).short()?;
        self.one_of(&[mark])?;
        let year = Some(self.digits()).filter(|digits| digits.len() == 4)?.parse().ok()?;
        let day_first = NaiveDate::from_ymd_opt(year, second, first);
        let month_first = NaiveDate::from_ymd_opt(year, first, second);
        day_first.or(month_first).map(|_| Date::Either { day_first, month_first })
    }

    fn clock(&mut self) -> Option<NaiveTime> {
        let hour = self.short()?;
        self.one_of(&[":"])?;
        let minute = self.short()?;
        let second = if self.one_of(&[":"]).is_some() { self.short()? } else { 0 };
        let nanosecond = if self.one_of(&[".", ","]).is_some() { self.nanoseconds()? } else { 0 };
        let hour = match self.one_of(&[" AM", " am", "AM", "am", " PM", " pm", "PM", "pm"]) {
            None => hour,
            Some(_) if !(1..=12).contains(&hour) => return None,
            Some(half) => hour % 12 + if half.contains(['P', 'p']) { 12 } else { 0 },
        };
        // A leap second counts as the second before it.
        let second = if second == 60 { 59 } else { second };
        NaiveTime::from_hms_nano_opt(hour, minute, second, nanosecond)
    }

    fn nanoseconds(&mut self) -> Option<u32> {
        let digits = self.digits();
        let kept = &digits[..digits.len().min(9)];
        Some(kept.parse::<u32>().ok()? * 10u32.pow(9 - kept.len() as u32))
    }

    fn offset(&mut self) -> Option<i32> {
        self.one_of(&["Z", "z", " UTC", " GMT"]);
        let Some(sign) = self.one_of(&["+", "-", " +", " -"]) else { return Some(0) };
        let digits = self.digits();
        let (hours, minutes) = match digits.len() {
            4 => (digits[..2].parse().ok()?, digits[2..].parse().ok()?),
            2 if self.one_of(&[":"]).is_some() => (digits.parse().ok()?, self.short()?),
            2 => (digits.parse::<u32>().ok()?, 0),
            _ => return None,
        };
        let seconds = (hours < 24 && minutes < 60).then_some(3600 * hours + 60 * minutes)? as i32;
        Some(if sign.ends_with('-') { -seconds } else { seconds })
    }
}
