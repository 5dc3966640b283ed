//! The edges of some clean lines, between being scanned and being stored.

use super::words::Window;
use crate::input::cells::{Evidence, Notation};
use crate::input::draft::Builder;
use crate::input::settings::Role;
use crate::problem::{Hasher, Mention, StoredEdge, Width, SMALL};
use std::ops::Range;

pub struct Batch<C> {
    /// How many bytes the lines have.
    pub bytes: usize,
    pub edges: Vec<StoredEdge<C>>,
    /// The nodes that are not small numbers. In `edges` each is `SMALL` plus its index here.
    pub names: Vec<Mention>,
    /// Each edge's lower bound or reverse capacity, if the template has a cell for that.
    pub extras: Vec<u128>,
    extra_role: Option<Role>,
    pub evidence: Evidence,
}

impl<C> Default for Batch<C> {
    fn default() -> Self {
        let (edges, names, extras, evidence) = Default::default();
        Batch { bytes: 0, edges, names, extras, extra_role: None, evidence }
    }
}

impl<C: Width> Batch<C> {
    pub fn len(&self) -> usize {
        self.edges.len()
    }

    /// Empties it for lines whose further amount, if any, has this role.
    pub fn clear(&mut self, extra_role: Option<Role>) {
        self.edges.clear();
        self.names.clear();
        self.extras.clear();
        (self.bytes, self.extra_role, self.evidence) = (0, extra_role, Evidence::default());
    }

    /// Adds the edges to the network. `bytes` are those that were scanned.
    pub fn commit(&mut self, bytes: &[u8], builder: &mut Builder, notation: &mut Notation) {
        builder.namer.identify(&mut self.edges, &self.names, bytes);
        builder.extend(&self.edges, self.extra_role.map(|role| (role, &self.extras[..])));
        notation.evidence.add(self.evidence);
    }
}

/// How the names of nodes are noted in a batch.
#[derive(Clone, Copy)]
pub struct Naming {
    pub hasher: Hasher,
    /// The hash of a name that is left to the stages.
    pub reserved: u64,
}

impl Naming {
    /// Adds a name to those of a batch, and returns what stands for it in an edge. The name is a
    /// part of the line that starts at `offset`.
    #[inline(always)]
    pub fn mention(
        &self,
        line: &Window,
        offset: usize,
        name: Range<usize>,
        names: &mut Vec<Mention>,
    ) -> Option<u32> {
        let hash = self.hasher.hash(&line[name.start..], name.len());
        if hash == self.reserved {
            return None;
        }
        names.push(Mention {
            start: (offset + name.start) as u32,
            length: name.len() as u32,
            hash,
        });
        Some(SMALL + names.len() as u32 - 1)
    }
}
