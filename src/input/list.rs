//! Bare edge lists: named or numbered nodes, with or without a header.

use super::attributes;
use super::columns::{self, Columns};
use super::error::{quoted, Error, Line, Result};
use super::fields::Fields;
use super::number::integer;
use super::plain::Plain;
use super::reader::{same_terminals, Reader};
use super::{spelling, Format, TERMINALS};
use crate::problem::{Amount, Namer, Problem};

pub fn read(mut reader: Reader) -> Result<Problem> {
    let columns = columns::read(&mut reader)?;
    if !reader.next_row(None)? {
        return Err(Error::new(
            "the input is empty apart from its header",
            "Add a row for each edge.",
        ));
    }
    let first = (reader.line.clone(), reader.fields.clone());
    // NetworkX's first edge says which attribute is the capacity, if any is.
    let key = columns.capacity.and_then(|at| attributes::capacity(first.1.get(at)).ok());
    let key = key.map(|found| found.map(|(key, _)| key));
    let is_plain = key.is_none()
        && columns.ends == [0, 1]
        && columns.width == 2 + usize::from(columns.capacity.is_some());
    let has_capacity = columns.capacity.is_some();
    let plain =
        Plain { keyword: false, separator: reader.separator, has_capacity, nodes: 0..=u64::MAX };
    loop {
        let ends = nodes(&mut reader, &columns)?;
        let capacity = match key.zip(columns.capacity) {
            Some((key, column)) => attribute(&mut reader, column, key)?,
            None => reader.capacity(columns.capacity)?,
        };
        reader.push(ends, capacity)?;
        if !reader.next_row(Some(&plain).filter(|_| is_plain))? {
            break;
        }
    }
    refuse_doubtful_header(&reader.namer, &columns)?;
    spelling::refuse_look_alikes(&reader.namer)?;
    if columns.is_bare && reader.settings.format == Format::Auto {
        if let Some((nodes, ends)) = as_contest(&mut reader, &first)? {
            reader.edges.remove_first();
            return finish(reader, ends, Some(nodes), "contest");
        }
    }
    let ends = [terminal(&reader, 0)?, terminal(&reader, 1)?];
    finish(reader, ends, None, "edges")
}

fn finish(
    reader: Reader,
    ends: [u32; 2],
    nodes: Option<u64>,
    format: &'static str,
) -> Result<Problem> {
    let problem = reader.finish(ends, nodes, format)?;
    if ends[0] == ends[1] {
        return Err(same_terminals(
            &quoted(problem.names.text(problem.terminals[0][0]).as_bytes()),
            None,
        ));
    }
    Ok(problem)
}

/// The ids of the current row's nodes.
fn nodes(reader: &mut Reader, columns: &Columns) -> Result<[u32; 2]> {
    let Reader { line, fields, namer, .. } = reader;
    if fields.len() > columns.width {
        let cause =
            format!("this row has {} fields, but an edge here has {}", fields.len(), columns.width);
        let remedy = "Write every edge as U V CAPACITY, or every edge as U V.\n\
                      Put quotes around a name that holds the separator.\n\
                      More columns need a header, such as from,to,capacity,cost.";
        return Err(line.error(cause, remedy));
    }
    let names = columns.ends.map(|column| fields.get(column));
    if names.iter().any(|name| name.is_empty()) {
        return Err(line.error(
            "an edge needs two nodes",
            "Give both, split by the same separator as in the other rows.",
        ));
    } else if names.iter().any(|name| name.contains(&0)) {
        return Err(
            line.error("a node name holds a zero byte", "Give a text file, in UTF-8 or UTF-16.")
        );
    }
    Ok(names.map(|name| namer.text(name)))
}

/// The capacity among the current row's NetworkX attributes.
fn attribute(reader: &mut Reader, column: usize, key: Option<&str>) -> Result<Amount> {
    let Reader { line, fields, notation, .. } = reader;
    match attributes::capacity(fields.get(column)) {
        Ok(None) if key.is_none() => Ok(Amount::whole(1)),
        Ok(Some((found, value))) if key == Some(found) => notation.read(value, "capacity", line),
        _ => Err(line.error(
            "this edge does not give its capacity the way the first edge does",
            "Give every edge {'capacity': AMOUNT}; inf is no limit.",
        )),
    }
}

/// Refuses a list whose node names show that its header may have been an edge.
fn refuse_doubtful_header(namer: &Namer, columns: &Columns) -> Result<()> {
    if let Some((line, header)) = &columns.doubtful_header {
        // An edge between two nodes that no other edge touches would change nothing.
        let known =
            columns.ends.iter().filter(|&&column| namer.find(header.get(column)).is_some()).count();
        if header.len() == 2 && known == 2 {
            return Err(line.error(
                "this row can be a header or an edge",
                "Start the list with a header \"from to\".",
            ));
        } else if header.len() > 2 && known > 0 {
            let cause =
                format!("the capacity {} is not a number", quoted(header.get(header.len() - 1)));
            return Err(line.error(
                cause,
                "Correct it; if this row is a header, name its columns from, to and capacity.",
            ));
        }
    }
    Ok(())
}

/// The node count and terminals if the first row is a count line `N M`, not an edge.
///
/// It can be one only if all the counts fit. Then the two readings differ by the edge from N to M,
/// and the input is refused if flow could use that edge.
fn as_contest(
    reader: &mut Reader,
    (line, first): &(Line, Fields),
) -> Result<Option<(u64, [u32; 2])>> {
    let given = |end: usize| reader.settings.ends[end].as_deref().and_then(integer);
    let (2, Some(nodes), Some(edges), Some(source), Some(sink)) =
        (first.len(), integer(first.get(0)), integer(first.get(1)), given(0), given(1))
    else {
        return Ok(None);
    };
    // The id of a small number is that number; other names have larger ids.
    let rest =
        || reader.edges.iter().skip(1).flat_map(|edge| [edge.tail, edge.head].map(u64::from));
    let all_numbers = reader.namer.texts().next().is_none();
    if edges != reader.edges.len() as u64 - 1
        || !all_numbers
        || rest().chain([source, sink]).any(|node| node > nodes)
    {
        return Ok(None);
    }
    let occurs = |node| rest().chain([source, sink]).any(|other| other == node);
    let leads_back = !reader.edges.undirected && (nodes == sink || edges == source);
    if nodes != edges && occurs(nodes) && occurs(edges) && !leads_back {
        return Err(line.error(
            "this row can be a count line or an edge",
            "Say which: --format contest for a count line, or --format edges for an edge.",
        ));
    }
    Ok(Some((nodes, [source, sink].map(|node| reader.namer.number(node)))))
}

/// The id of the source (0) or the sink (1): the node given, or the one with its usual name.
fn terminal(reader: &Reader, end: usize) -> Result<u32> {
    let (namer, what) = (&reader.namer, TERMINALS[end]);
    if let Some(name) = &reader.settings.ends[end] {
        return spelling::find(namer, name).ok_or_else(|| {
            let remedy =
                format!("Give --{what} the name as the input spells it, in the same case.");
            Error::new(format!("the {what} {} is not a node of any edge", quoted(name)), remedy)
        });
    }
    let usual = [["s", "t"][end], what];
    let mut found = namer
        .texts()
        .filter(|(_, name)| usual.iter().any(|usual| name.eq_ignore_ascii_case(usual.as_bytes())));
    let cause = match (found.next(), found.next()) {
        (Some((id, _)), None) => return Ok(id),
        (Some((_, one)), Some((_, other))) => {
            format!("both {} and {} could be the {what}", quoted(one), quoted(other))
        }
        (None, _) => format!("there is no {what}: no node is named {} or {what}", usual[0]),
    };
    Err(Error::new(cause, "Name the terminals with --source (-s) and --sink (-t)."))
}
