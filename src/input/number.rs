//! Numbers, read exactly: no floating point, and no rounding.

use super::error::{quoted, Error, Line, Result};
use super::fields::trim;
use crate::problem::{Amount, INFINITE};

/// The most decimal places: enough for every number that a `double` prints as.
const MOST_PLACES: u32 = 400;

/// Digits alone. A number past 64 bits saturates, which puts it beyond every limit.
pub fn integer(field: &[u8]) -> Option<u64> {
    let digits =
        Some(field).filter(|field| !field.is_empty() && field.iter().all(u8::is_ascii_digit))?;
    Some(
        digits.iter().fold(0, |sum: u64, digit| {
            sum.saturating_mul(10).saturating_add((digit - b'0').into())
        }),
    )
}

/// A whole number in any spelling, such as `7.0`.
pub fn whole_number(field: &[u8]) -> Option<u128> {
    parse(field).ok().filter(|amount| amount.places == 0).map(|amount| amount.digits)
}

/// Whether a field is meant as a number, well written or not.
pub fn looks_numeric(field: &[u8]) -> bool {
    let unsigned = split_sign(field).1;
    matches!(unsigned, [b'0'..=b'9', ..] | [b'.' | b',', b'0'..=b'9', ..]) || is_infinity(unsigned)
}

fn is_infinity(field: &[u8]) -> bool {
    ["inf", "infinity", "∞"].iter().any(|name| field.eq_ignore_ascii_case(name.as_bytes()))
}

/// Whether there is a minus sign, and what follows the sign.
pub fn split_sign(field: &[u8]) -> (bool, &[u8]) {
    match field {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, field),
    }
}

#[derive(Debug, PartialEq, Eq)]
enum Flaw {
    Unreadable,
    Negative,
    OutOfRange,
}

/// A number with a decimal point and an exponent, both optional.
fn parse(field: &[u8]) -> std::result::Result<Amount, Flaw> {
    let (negative, field) = split_sign(field);
    if is_infinity(field) {
        return if negative { Err(Flaw::Negative) } else { Ok(Amount::whole(INFINITE)) };
    }
    let (mantissa, exponent) = split_at_any(field, b"eE");
    let (below_one, exponent) = split_sign(exponent.unwrap_or(b"0"));
    let exponent = i128::from(integer(exponent).ok_or(Flaw::Unreadable)?);
    let (whole, fraction) = split_at_any(mantissa, b".");
    let fraction = fraction.unwrap_or_default();
    let (all, count) = (whole.iter().chain(fraction), whole.len() + fraction.len());
    if count == 0 || !all.clone().all(u8::is_ascii_digit) {
        return Err(Flaw::Unreadable);
    }
    let zeros = all.clone().rev().take_while(|&&digit| digit == b'0').count();
    if zeros == count {
        return Ok(Amount::whole(0));
    } else if negative {
        return Err(Flaw::Negative);
    }
    let append = |sum: u128, digit: &u8| sum.checked_mul(10)?.checked_add((digit - b'0').into());
    let digits = all.take(count - zeros).try_fold(0, append).filter(|&digits| digits < INFINITE);
    let power =
        zeros as i128 - fraction.len() as i128 + if below_one { -exponent } else { exponent };
    let size = u32::try_from(power.abs()).ok().filter(|&size| size <= MOST_PLACES);
    match digits.zip(size).ok_or(Flaw::OutOfRange)? {
        (digits, places) if power < 0 => Ok(Amount { digits, places }),
        (digits, zeros) => {
            Amount::whole(digits).in_places(zeros).map(Amount::whole).ok_or(Flaw::OutOfRange)
        }
    }
}

fn split_at_any<'a>(field: &'a [u8], marks: &[u8]) -> (&'a [u8], Option<&'a [u8]>) {
    match field.iter().position(|byte| marks.contains(byte)) {
        Some(at) => (&field[..at], Some(&field[at + 1..])),
        None => (field, None),
    }
}

/// Whether digits are split into thousands by `mark`, as in `12,345,678`.
fn is_grouped(whole: &[u8], mark: u8) -> bool {
    let mut groups = split_sign(whole).1.split(|&byte| byte == mark);
    let leads =
        groups.next().is_some_and(|first| matches!(first, [b'1'..=b'9', ..]) && first.len() <= 3);
    leads && groups.all(|group| group.len() == 3 && integer(group).is_some())
}

/// The character before a number's fraction. The other one may then group its thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    Point,
    Comma,
}

/// How one input writes its amounts.
#[derive(Default)]
pub struct Notation {
    chosen: Option<DecimalMark>,
    /// Semicolon files may use either mark, but only one.
    pub either_mark: bool,
    comma_seen: bool,
    point_seen: bool,
    /// The first number like `1.250`, while nothing shows whether it is 1250.
    doubtful: Option<Error>,
}

const SETTLE: &str = "Say which mark starts the fraction: --decimal point or --decimal comma.";

impl Notation {
    pub fn new(chosen: Option<DecimalMark>) -> Self {
        Notation { chosen, ..Self::default() }
    }

    /// Reads an amount; `what` names it in messages.
    pub fn read(&mut self, field: &[u8], what: &str, line: &Line) -> Result<Amount> {
        // Between commas or tabs, a trailing comment is still part of its field.
        let comment =
            field.windows(3).position(|bytes| matches!(bytes, [b' ' | b'\t', b'#' | b'%', _]));
        let field = trim(&field[..comment.unwrap_or(field.len())]);
        let refuse = |cause: &str, remedy| {
            line.error(format!("the {what} {} {cause}", quoted(field)), remedy)
        };
        let (mark, grouping) = match self.chosen {
            Some(DecimalMark::Point) => (b'.', Some(b',')),
            Some(DecimalMark::Comma) => (b',', Some(b'.')),
            None if field.contains(&b',') && looks_numeric(field) => {
                if !self.either_mark || self.point_seen || field.contains(&b'.') {
                    return Err(refuse(
                        "has a comma, which can mark a fraction or thousands",
                        SETTLE,
                    ));
                }
                self.comma_seen = true;
                (b',', None)
            }
            None => (b'.', None),
        };
        let amount = if mark == b'.' && grouping.is_none() {
            parse(field)
        } else {
            let (whole, fraction) = split_at_any(field, &[mark]);
            let is_grouping = |byte: &u8| Some(*byte) == grouping;
            let mut plain: Vec<u8> =
                whole.iter().copied().filter(|byte| !is_grouping(byte)).collect();
            let grouped =
                plain.len() == whole.len() || grouping.is_some_and(|mark| is_grouped(whole, mark));
            plain.extend(fraction.iter().flat_map(|fraction| b".".iter().chain(*fraction)));
            if grouped {
                parse(&plain)
            } else {
                Err(Flaw::Unreadable)
            }
        };
        let amount = amount.map_err(|flaw| match flaw {
            _ if field.is_empty() => line
                .error(format!("the {what} is missing"), "Give every edge one; inf is no limit."),
            Flaw::Unreadable => refuse("is not a number", "Write it like 12, 0.5, 1e9 or inf."),
            Flaw::Negative => {
                refuse("is negative", "Write 0 or more; for the other direction, swap the nodes.")
            }
            Flaw::OutOfRange => refuse(
                "is out of range",
                "The limit is 128 bits and 400 decimal places; inf is no limit.",
            ),
        })?;
        if self.either_mark && self.chosen.is_none() && field.contains(&b'.') {
            let doubt = || refuse("has a point, which can mark a fraction or thousands", SETTLE);
            if self.comma_seen {
                return Err(doubt());
            } else if !is_grouped(field, b'.') {
                self.doubtful = None;
            } else if !self.point_seen {
                self.doubtful = Some(doubt());
            }
            self.point_seen = true;
        }
        Ok(amount)
    }

    /// Refuses the input if its amounts can still be read in two ways.
    pub fn finish(self) -> Result<()> {
        self.doubtful.map_or(Ok(()), Err)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_is_read_exactly() {
        let cases = [
            ("0", 0, 0),
            ("-0.0", 0, 0),
            ("0e99999999999999999999", 0, 0),
            ("+007", 7, 0),
            ("2.50", 25, 1),
            (".5", 5, 1),
            ("5.", 5, 0),
            ("1E+03", 1000, 0),
            ("1500e-6", 15, 4),
            ("12.5e1", 125, 0),
            ("1.000000000000000000000000000000000000000000000", 1, 0),
            ("5e-324", 5, 324),
            ("+Inf", INFINITE, 0),
            ("340282366920938463463374607431768211454", INFINITE - 1, 0),
        ];
        for (text, digits, places) in cases {
            assert_eq!(parse(text.as_bytes()), Ok(Amount { digits, places }), "{text}");
        }
    }

    #[test]
    fn everything_else_is_refused() {
        let cases = [
            (Flaw::Unreadable, "  . e5 1e 1e1.5 1.2.3 0x10 1_000 NaN --1 5% 1/2"),
            (Flaw::Negative, "-1 -0.001 -inf"),
            (
                Flaw::OutOfRange,
                "1e39 1e-401 1e99999999999999999999 340282366920938463463374607431768211455",
            ),
        ];
        for (flaw, texts) in cases {
            texts.split(' ').for_each(|text| {
                assert_eq!(parse(text.as_bytes()).err().as_ref(), Some(&flaw), "{text}")
            });
        }
    }
}
