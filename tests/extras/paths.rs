//! `--paths` where lower bounds force flow round in circles.

use crate::common::memoflow;
use crate::sample::Random;
use std::collections::{HashMap, HashSet};

/// The numbers on each line that starts with `keyword`.
fn rows<'a>(text: &'a str, keyword: &'a str) -> impl Iterator<Item = Vec<usize>> + 'a {
    let lines = text.lines().filter_map(move |line| line.strip_prefix(keyword));
    lines.map(|line| line.split(' ').map(|word| word.parse().unwrap()).collect())
}

#[test]
fn the_paths_are_simple_fit_the_flow_and_add_up_to_the_value() {
    let mut random = Random(1);
    for _ in 0..100 {
        // A line that has room for all that is forced back along it, also past the terminals.
        let (nodes, mut table) = (4 + random.below(12), String::from("from,to,lower,capacity\n"));
        for node in 1..nodes {
            let (earlier, forced) = (random.below(node), random.below(4));
            table += &format!("{},{node},0,{}\n", node - 1, 50 + random.below(9));
            table += &format!("{node},{earlier},{forced},{}\n", forced + random.below(2));
            table += &format!("{},{node},0,{}\n", random.below(node), random.below(9));
        }
        let (source, sink) = (random.below(2), nodes - 1 - random.below(2));
        let text = memoflow(&format!("-s{source} -t{sink} --flows --paths"), &table).ok();

        let mut unused = HashMap::new();
        rows(&text, "f ").for_each(|row| *unused.entry([row[0], row[1]]).or_insert(0) += row[2]);
        for row in rows(&text, "p ") {
            let (amount, path) = (row[0], &row[1..]);
            assert_eq!((path[0], path[path.len() - 1]), (source, sink), "{table}");
            assert_eq!(HashSet::<_>::from_iter(path).len(), path.len(), "{table}");
            for step in path.windows(2) {
                let left = unused.get_mut(step).unwrap();
                *left = left.checked_sub(amount).expect(&table);
            }
        }
        let total = rows(&text, "p ").map(|row| row[0]).sum();
        assert_eq!(rows(&text, "s ").next(), Some(vec![total]), "{table}");
    }
}

#[test]
fn an_amount_at_the_limit_of_a_type_is_not_taken_for_infinite() {
    for amount in [u32::MAX.into(), u64::MAX] {
        let table = format!("from,to,lower,capacity\ns,t,1,{amount}\n");
        assert_eq!(memoflow("--paths", table).ok(), format!("s {amount}\np {amount} s t\n"));
    }
}
