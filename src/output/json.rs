//! The answer as one JSON object. Names are always strings, and numbers are exact.

use super::stats::Value;
use super::{Report, Sink};
use crate::problem::{decode, push_amount, InputEdge, Problem, INFINITE};
use std::io;

pub fn write(report: &Report, sink: &mut Sink) -> io::Result<()> {
    let (parts, bounded) = (report.parts, report.source_side().is_some());
    let mut json = Json { sink, problem: report.problem };
    json.amount("{\n  \"value\": ", report.answer.value);
    if parts.flows && bounded {
        json.sink.put(",\n  \"flows\": [");
        for (index, (edge, flow)) in report.flows().enumerate() {
            json.edge(index, edge);
            json.amount(", \"flow\": ", flow);
            json.sink.end("}")?;
        }
        json.sink.put("\n  ]");
    } else if parts.flows {
        json.sink.put(",\n  \"flows\": null");
    }
    if parts.cut && bounded {
        json.sink.put(",\n  \"cut\": {\"source_side\": ");
        json.nodes(report.cut_nodes())?;
        json.sink.put(", \"edges\": [");
        for (index, edge) in report.cut_edges().enumerate() {
            json.edge(index, edge);
            json.sink.end("}")?;
        }
        json.sink.put("\n  ]}");
    } else if parts.cut {
        json.sink.put(",\n  \"cut\": null");
    }
    if parts.paths {
        json.sink.put(",\n  \"paths\": [");
        let mut count = 0;
        report.paths(|amount, nodes| {
            json.item(count);
            count += 1;
            json.amount("{\"amount\": ", amount);
            json.sink.put(", \"nodes\": ");
            json.nodes(nodes.iter().map(|&node| node as u32))?;
            json.sink.end("}")
        })?;
        json.sink.put("\n  ]");
    }
    if let Some(stats) = report.stats {
        json.sink.put(",\n  \"stats\": {");
        for (index, (key, value)) in stats.0.iter().enumerate() {
            json.item(index);
            json.sink.put(&format!("\"{key}\": "));
            match value {
                Value::Number(number) => json.sink.put(number),
                Value::Text(text) => json.string(|out| escape(out, text.as_bytes())),
            }
        }
        json.sink.put("\n  }");
    }
    json.sink.end("\n}\n")
}

struct Json<'a, 'b> {
    sink: &'a mut Sink<'b>,
    problem: &'a Problem,
}

impl Json<'_, '_> {
    /// Starts an item of a list that has a line for each.
    fn item(&mut self, index: usize) {
        self.sink.put(if index == 0 { "\n    " } else { ",\n    " });
    }

    fn string(&mut self, fill: impl FnOnce(&mut Vec<u8>)) {
        self.sink.put("\"");
        fill(&mut self.sink.bytes);
        self.sink.put("\"");
    }

    fn amount(&mut self, before: &str, amount: u128) {
        self.sink.put(before);
        match amount {
            INFINITE => self.sink.put("\"inf\""),
            _ => push_amount(&mut self.sink.bytes, amount, self.problem.edges.places),
        }
    }

    fn node(&mut self, before: &str, node: u32) {
        let names = &self.problem.names;
        self.sink.put(before);
        self.string(|out| names.push(out, node, escape));
    }

    fn nodes(&mut self, nodes: impl Iterator<Item = u32>) -> io::Result<()> {
        self.sink.put("[");
        for (index, node) in nodes.enumerate() {
            self.node(if index == 0 { "" } else { ", " }, node);
            self.sink.end("")?;
        }
        self.sink.end("]")
    }

    /// An edge's object, left open.
    fn edge(&mut self, index: usize, edge: InputEdge) {
        self.item(index);
        self.node("{\"from\": ", edge.tail);
        self.node(", \"to\": ", edge.head);
        self.amount(", \"capacity\": ", edge.capacity);
    }
}

fn escape(out: &mut Vec<u8>, name: &[u8]) {
    for byte in decode(name).bytes() {
        match byte {
            b'"' | b'\\' => out.extend([b'\\', byte]),
            ..=0x1f | 0x7f => out.extend(format!("\\u{byte:04x}").bytes()),
            _ => out.push(byte),
        }
    }
}
