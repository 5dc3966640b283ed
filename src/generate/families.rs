//! The families of `memoflow gen`. What a seed gives is part of the interface, and never changes.

use super::{classic, jobs, traps, Family, Parameter};

const WIDTH: Parameter = Parameter("width", 16, 1);
const DEPTH: Parameter = Parameter("depth", 16, 2);
const CAPACITY: Parameter = Parameter("max-capacity", 100, 1);
const SIZE: Parameter = Parameter("size", 100, 1);

pub const FAMILIES: [Family; 14] = [
    Family {
        name: "random",
        parameters: &[Parameter("nodes", 500, 2), Parameter("edges-per-node", 12, 0), CAPACITY],
        size: |p| (p[0], (p[0] * p[1]).min(p[0] - 1 + (p[0] - 2).pow(2))),
        edges: classic::random,
    },
    Family {
        name: "rmf",
        parameters: &[WIDTH, DEPTH, CAPACITY],
        size: |p| (p[0] * p[0] * p[1], 4 * p[0] * (p[0] - 1) * p[1] + p[0] * p[0] * (p[1] - 1)),
        edges: classic::rmf,
    },
    Family {
        name: "levels",
        parameters: &[WIDTH, DEPTH, CAPACITY],
        size: |p| (p[0] * p[1] + 2, 2 * p[0] + 3 * p[0] * (p[1] - 1)),
        edges: classic::levels,
    },
    Family {
        name: "grid",
        parameters: &[WIDTH, DEPTH, CAPACITY],
        size: |p| (p[0] * p[1] + 2, 4 * p[0] * p[1] - 2 * p[1]),
        edges: classic::grid,
    },
    Family {
        name: "bipartite",
        parameters: &[SIZE, Parameter("edges-per-node", 3, 0)],
        size: |p| (2 * p[0] + 2, 2 * p[0] + p[0] * p[1].min(p[0])),
        edges: classic::bipartite,
    },
    Family {
        name: "pit",
        parameters: &[WIDTH, DEPTH, CAPACITY],
        size: |p| (p[0] * p[0] * p[1] + 2, p[0] * p[0] * p[1] + p[0] * (5 * p[0] - 4) * (p[1] - 1)),
        edges: jobs::pit,
    },
    Family {
        name: "evacuation",
        parameters: &[WIDTH, DEPTH, CAPACITY],
        size: |p| {
            (p[0] * p[0] * p[1] + 2, (p[0] * p[0] + 4) * p[1] + 4 * p[0] * (p[0] - 1) * (p[1] - 1))
        },
        edges: jobs::evacuation,
    },
    Family {
        name: "fence",
        parameters: &[WIDTH, DEPTH, CAPACITY],
        size: |p| (2 * p[0] * p[1] + 2, 5 * p[0] * p[1] + p[0].div_ceil(5) * p[1].div_ceil(5)),
        edges: jobs::fence,
    },
    Family {
        name: "ak",
        parameters: &[SIZE],
        size: |p| (4 * p[0] + 6, 6 * p[0] + 7),
        edges: traps::ak,
    },
    Family {
        name: "zadeh",
        parameters: &[SIZE],
        size: |p| (6 * p[0], 3 * p[0] * p[0] + 4 * p[0] - 2),
        edges: traps::zadeh,
    },
    Family {
        name: "funnel",
        parameters: &[SIZE],
        size: |p| (p[0] + 3, 2 * p[0] + 1),
        edges: traps::funnel,
    },
    Family {
        name: "hubs",
        parameters: &[SIZE],
        size: |p| (10 * p[0] + 2, p[0] * p[0] + 16 * p[0] - 4),
        edges: traps::hubs,
    },
    Family {
        name: "seesaw",
        parameters: &[SIZE],
        size: |p| (10 * p[0] + 3, 13 * p[0]),
        edges: traps::seesaw,
    },
    Family {
        name: "comb",
        parameters: &[SIZE],
        size: |p| (p[0] + 1, 2 * p[0] - 1),
        edges: traps::comb,
    },
];
