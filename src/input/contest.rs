//! Edge lists under a count line, as online judges write them.

use super::counted::Counted;
use super::detect::has_capacities;
use super::error::{Error, Result};
use super::reader::Reader;
use crate::problem::Problem;

pub fn read(mut reader: Reader) -> Result<Problem> {
    let has_capacity = has_capacities(&mut reader)?;
    reader.next_row(None)?;
    if !matches!(reader.fields.len(), 2 | 4) {
        let remedy =
            "Start with \"N M\" or \"N M S T\"; without a count line, give --format edges.";
        return Err(reader.line.error("this is not a count line", remedy));
    }
    // Judges count from 0 or from 1, so the nodes are 0 to N until the terminals depend on it.
    let mut counted = Counted::new(&mut reader, 0, 0)?;
    if reader.fields.len() == 4 {
        (0..2).try_for_each(|end| counted.terminal(&reader, end, 2 + end))?;
    }
    let plain = counted.plain(&reader, false, has_capacity);
    while reader.next_row(Some(&plain))? {
        let outside_edges = [0, counted.edges].contains(&(reader.edges.len() as u64));
        match reader.fields.len() {
            2 if has_capacity && outside_edges && counted.ends[0].is_none() => {
                (0..2).try_for_each(|end| counted.terminal(&reader, end, end))?;
            }
            2 => counted.edge(&mut reader, 0, has_capacity)?,
            3 if has_capacity => counted.edge(&mut reader, 0, true)?,
            count => {
                let form = if has_capacity { "U V CAPACITY" } else { "U V, like the first," };
                let remedy = format!("Write each edge as {form} on a line of its own.");
                return Err(reader
                    .line
                    .error(format!("an edge cannot have {count} fields here"), remedy));
            }
        }
    }
    let (line, count) = (counted.line.clone(), *counted.nodes.end());
    counted.finish(reader, "contest", |reader, end| {
        let occurs = |node: u64| {
            let name = node.to_string().into_bytes();
            reader.namer.find(&name).is_some() || reader.settings.ends.contains(&Some(name))
        };
        let refuse = |cause: String| -> Error {
            line.error(cause, "Correct the count, or name the terminals with --source and --sink.")
        };
        match (occurs(0), occurs(count)) {
            _ if count < 2 => {
                Err(refuse("there are too few nodes for a source and a different sink".into()))
            }
            (true, true) => Err(refuse(format!(
                "both node 0 and node {count} appear, so the terminals are unclear"
            ))),
            (true, false) => Ok([0, count - 1][end]),
            (false, _) => Ok([1, count][end]),
        }
    })
}
