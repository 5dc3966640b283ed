//! `memoflow gen FAMILY [OPTIONS]`

use super::arguments::{choose, usage, Arguments};
use super::Failure;
use crate::generate::{Parameter, FAMILIES};
use crate::input::MOST_EDGES;

pub fn run(mut arguments: Arguments) -> Result<(), Failure> {
    let name = arguments.operands.first().map_or(&[][..], |name| name.as_encoded_bytes());
    let family = choose("gen", name, &FAMILIES.each_ref().map(|family| (family.name, family)))?;
    let seed = arguments.parsed("seed", "a whole number", |text| text.parse().ok())?.unwrap_or(1);
    let mut values = Vec::new();
    // With no number above 10^9, and no more nodes or edges, no capacity passes 64 bits.
    for &Parameter(name, default, least) in family.parameters {
        let in_range =
            |text: &str| text.parse().ok().filter(|value| (least..=MOST_EDGES).contains(value));
        values.push(
            arguments
                .parsed(name, &format!("a whole number from {least} to {MOST_EDGES}"), in_range)?
                .unwrap_or(default),
        );
    }
    arguments.finish(&format!("gen {}", family.name), 1)?;
    let (nodes, edges) = family.counts(&values);
    if nodes.max(edges) > MOST_EDGES.into() {
        return Err(usage(format!(
            "that makes {nodes} nodes and {edges} edges; the limit is {MOST_EDGES} of each"
        )));
    }
    Ok(family.write(&values, seed, &mut std::io::stdout().lock())?)
}
