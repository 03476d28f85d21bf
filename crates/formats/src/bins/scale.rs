//! Where each value of a column lies: among the numbers, or in time.

use crate::bin_options::{Bins, DateOrder};
use crate::bytes::text::trim;
use crate::error::quote;
use crate::syntax::time::{Date, Stamp};
use chrono::{NaiveDate, Timelike};
use minecc_hypergraph::flag::{BINS, DATE_ORDER};
use minecc_hypergraph::{Names, Signed};
use minecc_parallel::{filter, sum};

/// One value's place.
#[derive(Clone, Copy, Default)]
pub(super) struct Point {
    /// The number, or the seconds from 1970 in UTC.
    pub(super) value: Signed,
    /// The day as it is written, whatever the time zone.
    pub(super) date: Option<NaiveDate>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Number,
    Date,
    TimeOfDay,
}

impl Kind {
    fn of(text: &str) -> Option<Self> {
        if text.parse::<Signed>().is_ok() {
            return Some(Self::Number);
        }
        let is_dated = !matches!(Stamp::parse(text)?.date, Date::None);
        Some(if is_dated { Self::Date } else { Self::TimeOfDay })
    }

    fn noun(self) -> &'static str {
        match self {
            Self::Number => "a number",
            Self::Date => "a date",
            Self::TimeOfDay => "a time of day",
        }
    }
}

/// How the values of one column are read.
pub(crate) struct Scale {
    /// What most of them are.
    kind: Kind,
    order: DateOrder,
}

impl Scale {
    /// Refuses a column whose values cannot go into these `bins`, or can be read in two ways.
    pub(crate) fn of(names: &Names, bins: Bins, order: Option<DateOrder>) -> Result<Self, String> {
        let kinds = minecc_parallel::tabulate(names.len(), |id| Kind::of(trim(names.get(id))));
        let count = |kind: Kind| sum(kinds.len(), |id| usize::from(kinds[id] == Some(kind)));
        let all = [Kind::TimeOfDay, Kind::Number, Kind::Date];
        let kind = all.into_iter().max_by_key(|&kind| count(kind)).unwrap_or(Kind::Date);
        if matches!(bins, Bins::Calendar(_))
            && kind != Kind::Date
            && let Some(id) = kinds.iter().position(|&own| own == Some(kind))
        {
            return Err(format!(
                "a color such as {} is {}, which has no place in the calendar; give a count, such \
                 as {}",
                quote(names.get(id)),
                kind.noun(),
                BINS.set_to("10")
            ));
        }
        Ok(Self { kind, order: order.map_or_else(|| settle_order(names), Ok)? })
    }

    /// Why a color has no place on the scale, if it has none.
    pub(crate) fn fault(&self, name: &str) -> Option<String> {
        self.place(name).is_none().then(|| {
            let cause = match Kind::of(trim(name)) {
                None => format!(
                    "is neither a number nor a date such as 2021-03-04 or 2021-03-04T05:06, so \
                     {BINS} cannot place it"
                ),
                Some(kind) if kind != self.kind => {
                    format!("is {}, where most are {}", kind.noun(), self.kind.noun())
                }
                Some(_) => {
                    let first = if self.order == DateOrder::DayFirst { "day" } else { "month" };
                    format!("is no date with the {first} first, as the column is read (see {DATE_ORDER})")
                }
            };
            format!("the color {} {cause}", quote(name))
        })
    }

    pub(super) fn place(&self, name: &str) -> Option<Point> {
        let text = trim(name);
        if self.kind == Kind::Number {
            return Some(Point { value: text.parse().ok()?, date: None });
        }
        let Stamp { date, clock, offset } = Stamp::parse(text)?;
        let date = match (date, self.order) {
            (Date::None, _) => None,
            (Date::Iso(date), _) => Some(date),
            (Date::Either { day_first, .. }, DateOrder::DayFirst) => Some(day_first?),
            (Date::Either { month_first, .. }, DateOrder::MonthFirst) => Some(month_first?),
        };
        let seconds =
            date.unwrap_or_default().and_time(clock).and_utc().timestamp() - i64::from(offset);
        let nanoseconds = i128::from(seconds) * 1_000_000_000 + i128::from(clock.nanosecond());
        let point = Point { value: Signed::new(nanoseconds, -9), date };
        (date.is_some() == (self.kind == Kind::Date)).then_some(point)
    }
}

/// A date such as `25/04/2021` shows the order of all. Where some show each, most decide.
fn settle_order(names: &Names) -> Result<DateOrder, String> {
    let with_readings = |test: fn(Option<NaiveDate>, Option<NaiveDate>) -> bool| {
        filter(names.len(), |id| match Stamp::parse(trim(names.get(id))).map(|it| it.date) {
            Some(Date::Either { day_first, month_first }) => test(day_first, month_first),
            _ => false,
        })
    };
    let Some(&doubtful) = with_readings(|one, other| one != other).first() else {
        return Ok(DateOrder::DayFirst);
    };
    let day_first = with_readings(|_, month_first| month_first.is_none()).len();
    let month_first = with_readings(|day_first, _| day_first.is_none()).len();
    if day_first + month_first == 0 {
        return Err(format!(
            "the date {} is ambiguous: it may have the day or the month first, and no date in \
             the column settles that; choose with {} or {}",
            quote(names.get(doubtful as usize)),
            DATE_ORDER.set_to("dmy"),
            DATE_ORDER.set_to("mdy")
        ));
    }
    Ok(if day_first >= month_first { DateOrder::DayFirst } else { DateOrder::MonthFirst })
}
