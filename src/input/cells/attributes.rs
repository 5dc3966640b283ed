//! NetworkX's edge attributes: a Python dictionary such as `{'capacity': 3, 'name': 'a, b'}`.

use crate::input::text::trim;

type Cells<'a> = Vec<&'a [u8]>;

/// The keys of a dictionary and their values; `None` if the cell is not one.
pub fn attributes(cell: &[u8]) -> Option<(Cells<'_>, Cells<'_>)> {
    let inside = cell.strip_prefix(b"{")?.strip_suffix(b"}")?;
    let items = split(inside, b',')?.into_iter().filter(|item| !item.is_empty());
    items
        .map(|item| match split(item, b':')?[..] {
            [key, value] => Some((unwrapped(key), unwrapped(value))),
            _ => None,
        })
        .collect()
}

/// Splits at each `mark` that is outside quotes and brackets.
fn split(text: &[u8], mark: u8) -> Option<Vec<&[u8]>> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0u32);
    let (mut quote, mut escaped) = (None, false);
    for (at, &byte) in text.iter().enumerate() {
        match (quote, byte) {
            _ if escaped => escaped = false,
            (Some(_), b'\\') => escaped = true,
            (Some(open), _) => quote = quote.filter(|_| byte != open),
            (None, b'\'' | b'"') => quote = Some(byte),
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth = depth.checked_sub(1)?,
            (None, _) if byte == mark && depth == 0 => {
                parts.push(trim(&text[start..at]));
                start = at + 1;
            }
            (None, _) => {}
        }
    }
    parts.push(trim(&text[start..]));
    (quote.is_none() && depth == 0).then_some(parts)
}

/// A value without what Python writes around it: `np.float64(2.5)`, `Decimal('2.5')`, `'2.5'`.
fn unwrapped(mut value: &[u8]) -> &[u8] {
    if value.starts_with(b"np.") || value.starts_with(b"Decimal(") {
        let inside = value.splitn(2, |&byte| byte == b'(').nth(1);
        value = inside.and_then(|inside| inside.strip_suffix(b")")).unwrap_or(value);
    }
    match value {
        [b'\'', inside @ .., b'\''] | [b'"', inside @ .., b'"'] => inside,
        _ => value,
    }
}
