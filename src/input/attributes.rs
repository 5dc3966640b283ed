//! NetworkX's edge attributes: a Python dictionary such as `{'capacity': 3, 'name': 'a, b'}`.

use super::fields::trim;

/// The key that gives the capacity, `capacity` or else `weight`, and its value.
///
/// `Err` means that the field is not a dictionary.
pub fn capacity(field: &[u8]) -> Result<Option<(&'static str, &[u8])>, ()> {
    let inside = field.strip_prefix(b"{").and_then(|field| field.strip_suffix(b"}")).ok_or(())?;
    let mut found = None;
    for item in split(inside, b',')?.into_iter().filter(|item| !item.is_empty()) {
        let [key, value] = split(item, b':')?[..] else { return Err(()) };
        match &unwrapped(key).to_ascii_lowercase()[..] {
            b"capacity" => found = Some(("capacity", unwrapped(value))),
            b"weight" => found = found.or(Some(("weight", unwrapped(value)))),
            _ => {}
        }
    }
    Ok(found)
}

/// Splits at each `mark` that is outside quotes and brackets.
fn split(text: &[u8], mark: u8) -> Result<Vec<&[u8]>, ()> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0u32);
    let (mut quote, mut escaped) = (None, false);
    for (at, &byte) in text.iter().enumerate() {
        match (quote, byte) {
            _ if escaped => escaped = false,
            (Some(_), b'\\') => escaped = true,
            (Some(open), _) => quote = quote.filter(|_| byte != open),
            (None, b'\'' | b'"') => quote = Some(byte),
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth = depth.checked_sub(1).ok_or(())?,
            (None, _) if byte == mark && depth == 0 => {
                parts.push(trim(&text[start..at]));
                start = at + 1;
            }
            (None, _) => {}
        }
    }
    parts.push(trim(&text[start..]));
    (quote.is_none() && depth == 0).then_some(parts).ok_or(())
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
