//! The algorithms that `--algorithm` names.

use crate::paper::Method;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    #[default]
    Auto,
    Memo,
    Pseudoflow,
    PushRelabel,
    Paper(Method),
}

impl Algorithm {
    pub const ALL: [(&'static str, Algorithm); 9] = [
        ("auto", Self::Auto),
        ("memo", Self::Memo),
        ("pseudoflow", Self::Pseudoflow),
        ("push-relabel", Self::PushRelabel),
        ("memo-paper", Self::Paper(Method::Memo)),
        ("dinic", Self::Paper(Method::Dinic)),
        ("reverse-dinic", Self::Paper(Method::ReverseDinic)),
        ("edmonds-karp", Self::Paper(Method::EdmondsKarp)),
        ("ford-fulkerson", Self::Paper(Method::FordFulkerson)),
    ];

    pub fn name(self) -> &'static str {
        Self::ALL.iter().find(|(_, algorithm)| *algorithm == self).map_or("", |(name, _)| name)
    }
}
