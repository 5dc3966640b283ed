//! DIMACS maximum-flow files.

use super::counted::Counted;
use super::error::{quoted, Error, Line, Result};
use super::fields::trim;
use super::plain::Plain;
use super::reader::Reader;
use super::TERMINALS;
use crate::problem::Problem;

pub fn is_comment(line: &Line) -> bool {
    matches!(trim(&line.bytes), [b'c' | b'C', ..])
}

pub fn read(mut reader: Reader) -> Result<Problem> {
    let mut counted = problem_line(&mut reader)?;
    let plain = counted.plain(&reader, true, true);
    while next_row(&mut reader, Some(&plain))? {
        let Reader { line, fields, .. } = &reader;
        match (fields.get(0), fields.len()) {
            (b"a" | b"A", 3 | 4) => counted.edge(&mut reader, 1, true)?,
            (b"a" | b"A", _) => {
                return Err(line
                    .error("an arc has two nodes and a capacity", "Write it as: a U V CAPACITY"))
            }
            (b"n" | b"N", count) => match (fields.get(2), count) {
                (b"s" | b"S", 3) => counted.terminal(&reader, 0, 1)?,
                (b"t" | b"T", 3) => counted.terminal(&reader, 1, 1)?,
                _ => {
                    return Err(line.error(
                        "a node line names the source or the sink",
                        "Write it as: n ID s, or n ID t",
                    ))
                }
            },
            (b"p" | b"P", _) => {
                return Err(
                    line.error("this is a second problem line", "Give one network at a time.")
                )
            }
            (keyword, _) => {
                let cause = format!("{} is not a DIMACS keyword", quoted(keyword));
                return Err(line.error(cause, "Start each line with a, n, or c for a comment."));
            }
        }
    }
    let line = counted.line.clone();
    counted.finish(reader, "dimacs", |_, end| {
        let (what, letter) = (TERMINALS[end], ["s", "t"][end]);
        Err(line.error(
            format!("this problem has no {what}"),
            format!("Add a line \"n ID {letter}\", or give --{what}."),
        ))
    })
}

fn problem_line(reader: &mut Reader) -> Result<Counted> {
    let remedy = "Start with \"p max NODES ARCS\"; for an edge list, give --format edges.";
    if !next_row(reader, None)? {
        return Err(Error::new("the input is empty apart from comments", remedy));
    }
    let Reader { line, fields, .. } = &*reader;
    if !fields.get(0).eq_ignore_ascii_case(b"p") {
        Err(line.error("the problem line has to come first", remedy))
    } else if fields.len() > 1 && !fields.get(1).eq_ignore_ascii_case(b"max") {
        let cause = format!("this is a DIMACS {} problem, not maximum flow", quoted(fields.get(1)));
        Err(line.error(cause, "Convert it to \"p max\", with arcs \"a U V CAPACITY\"."))
    } else if fields.len() != 4 {
        Err(line.error("the problem line needs two counts", remedy))
    } else {
        Counted::new(reader, 2, 1)
    }
}

fn next_row(reader: &mut Reader, plain: Option<&Plain>) -> Result<bool> {
    while reader.next_line(plain)? {
        if !is_comment(&reader.line) {
            return reader.fields.split(&reader.line, reader.separator).map(|()| true);
        }
    }
    Ok(false)
}
