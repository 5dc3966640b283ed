//! Other programs' graph formats, which are refused by name and with a way to convert them.

use crate::input::error::{Error, Result};
use crate::input::text::{trim, Rows};

/// Refuses an input that starts like a format that is not read. The looser signs count only if the
/// user has not named a format.
pub fn refuse(rows: &mut Rows, is_auto: bool) -> Result<()> {
    let opening = String::from_utf8_lossy(trim(rows.first_bytes()?)).to_lowercase();
    if opening.contains("%%matrixmarket") {
        let remedy = "Remove the banner and the size line to read the entries as edges; \
                      add -u if the matrix is symmetric.";
        return Err(Error::new("Matrix Market files are not read", remedy));
    }
    let lines = opening.split(['\n', '\r']).filter(|line| !line.starts_with(['#', '%']));
    let words: Vec<&str> = lines.flat_map(str::split_whitespace).collect();
    let starts = |signs: &[&str]| signs.iter().any(|sign| words.concat().starts_with(sign));
    let is_xml = starts(&["<?xml", "<graphml", "<gexf", "<!doctype"]);
    let (format, reading) = match words[..] {
        _ if !is_auto => return Ok(()),
        _ if is_xml && opening.contains("<gexf") => ("GEXF", "read_gexf('FILE')"),
        _ if is_xml && opening.contains("<graphml") => ("GraphML", "read_graphml('FILE')"),
        _ if is_xml => ("XML", "read_graphml('FILE')"),
        _ if starts(&["graph[", "creator\""]) && words.contains(&"[")
            || words.first() == Some(&"graph[") =>
        {
            let has_labels = words.contains(&"label");
            ("GML", if has_labels { "read_gml('FILE')" } else { "read_gml('FILE', 'id')" })
        }
        ["*vertices" | "*network", ..] => ("a Pajek network", "read_pajek('FILE')"),
        ["digraph" | "graph" | "strict", ..]
            if words.iter().take(4).any(|word| word.ends_with('{')) =>
        {
            ("Graphviz DOT", "nx_pydot.read_dot('FILE')")
        }
        _ if starts(&["{\"", "[{"]) => {
            let filter = "(.links? // .edges? // .)[] | [.source, .target, .capacity] | @csv";
            return Err(json(filter));
        }
        _ if starts(&["[["]) && words.concat().contains("],[") => return Err(json(".[] | @csv")),
        _ => return Ok(()),
    };
    let remedy = format!(
        "Convert it: python3 -c \"import networkx as nx; \
         print(nx.to_pandas_edgelist(nx.{reading}).to_csv())\" | memoflow, with -u if it is undirected"
    );
    Err(Error::new(format!("the input is {format}, which is not read"), remedy))
}

fn json(filter: &str) -> Error {
    let remedy = format!("Convert it: jq -r '{filter}' FILE | memoflow");
    Error::new("the input is JSON, which is not read", remedy)
}
