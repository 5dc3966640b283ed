//! A paste without its layout and comments, for judges that take little source.

/// The pairs of marks that can be read as one token.
const MERGING: &str = ":: -> => <- && || << >> <= >= == != += -= *= /= %= ^= &= |= .. // /* */";

/// The same tokens, with a new line at each `impl` and `mod`.
///
/// A paste has no block comment, raw string, escaped quote or quote in a character.
pub fn compact(paste: &str) -> String {
    let mut code = String::new();
    for line in paste.lines() {
        if line.starts_with("impl") || line.starts_with("mod") {
            code.push('\n');
        }
        // Every second piece is a string.
        for (at, piece) in line.split('"').enumerate() {
            if at % 2 == 1 {
                append(&mut code, &format!("\"{piece}\""));
                continue;
            }
            let (text, comment) = piece.split_once("//").unzip();
            text.unwrap_or(piece).split_whitespace().for_each(|word| append(&mut code, word));
            if comment.is_some() {
                break;
            }
        }
    }
    format!("\n{code}\n")
}

/// Appends some tokens, after a blank only if the first could merge with the one before.
fn append(code: &mut String, tokens: &str) {
    let is_word = |mark: char| mark.is_alphanumeric() || "_\"'#$".contains(mark);
    let merges = |pair: &str| code.ends_with(&pair[..1]) && tokens.starts_with(&pair[1..]);
    if (code.ends_with(is_word) && tokens.starts_with(is_word)) || MERGING.split(' ').any(merges) {
        code.push(' ');
    }
    code.push_str(tokens);
}

#[cfg(test)]
mod tests {
    #[test]
    fn strings_and_operators_keep_their_meaning() {
        let paste =
            "/// Says \"no\".\nfn f(a: &mut i32) {\n\tg(a < -1, \"a // b,  c\"); // why\n}\n";
        assert_eq!(super::compact(paste), "\nfn f(a:&mut i32){g(a< -1,\"a // b,  c\");}\n");
    }
}
