//! The fast path against the general one, and the readers against damaged files.

use super::*;
use crate::check::verify;
use crate::generate::Random;
use crate::model::solve;
use crate::problem::Problem;
use crate::solve::{Request, Want};

/// Hands its bytes over in pieces of random size.
struct Pieces<'a>(&'a [u8], Random);

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let size = buffer.len().min(1 + self.1.below(400) as usize);
        self.0.read(&mut buffer[..size])
    }
}

/// Everything that a reading determines.
fn outcome(result: Result<Problem, Error>) -> Result<String, Error> {
    result.map(|Problem { edges, names, terminals: ends, node_count, format, .. }| {
        let named = |edge: crate::problem::InputEdge| {
            (names.text(edge.tail), names.text(edge.head), edge.capacity)
        };
        format!(
            "{:?} {} {ends:?} {node_count} {format}",
            edges.iter().map(named).collect::<Vec<_>>(),
            edges.places
        )
    })
}

fn general_path(bytes: &[u8], settings: &Settings) -> Result<Problem, Error> {
    let mut reader = reader::Reader::new(text::Rows::new(bytes)?, settings);
    reader.has_shortcut = false;
    layout::read(reader)?.finish()
}

fn pick<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    choices[random.below(choices.len() as u64) as usize]
}

/// A file of mostly plain lines, in any of the numeric layouts.
fn numeric_file(random: &mut Random) -> (String, Settings) {
    let (layout, edges, nodes) =
        (random.below(3), random.below(600), pick(random, &[9, 300, 70_000, 99_999_999]));
    let separator =
        if layout == 0 { pick(random, &[" ", "\t"]) } else { pick(random, &[" ", "\t", ",", ";"]) };
    let (ending, has_capacity) =
        (pick(random, &["\n", "\r\n", "\r"]), layout == 0 || random.below(3) > 0);
    let mut lines = vec![match layout {
        0 => format!("p max {nodes} {edges}"),
        1 => format!("{nodes}{separator}{edges}"),
        _ => ["1", "2", "3"][..2 + usize::from(has_capacity)].join(separator),
    }];
    for _ in 0..edges {
        let mut fields =
            vec![(1 + random.below(nodes)).to_string(), (1 + random.below(nodes)).to_string()];
        fields.extend(has_capacity.then(|| (random.next() >> random.below(64)).to_string()));
        if random.below(200) == 0 {
            let odd = pick(
                random,
                &["007", "0", "2.5", "1e-21", "inf", "", " 3", "-1", "4 4", "1000000000"],
            );
            *fields.last_mut().unwrap() = odd.into();
        }
        lines.push(
            if layout == 0 { format!("a{separator}") } else { String::new() }
                + &fields.join(separator),
        );
    }
    let format = [Format::Auto, Format::Contest, Format::Auto][layout as usize];
    (
        lines.join(ending),
        Settings {
            format,
            terminals: [vec![b"1".into()], vec![b"2".into()]],
            ..Settings::default()
        },
    )
}

#[test]
fn the_fast_path_agrees_with_the_general_one_wherever_reads_end() {
    let (mut random, mut accepted) = (Random(1), 0);
    for seed in 0..400 {
        let (file, settings) = numeric_file(&mut random);
        let expected = outcome(general_path(file.as_bytes(), &settings));
        assert_eq!(outcome(read(file.as_bytes(), &settings)), expected);
        assert_eq!(outcome(read(Pieces(file.as_bytes(), Random(seed)), &settings)), expected);
        accepted += usize::from(expected.is_ok());
    }
    assert!((100..350).contains(&accepted), "{accepted}");
}

#[test]
fn utf16_survives_a_surrogate_pair_at_any_position() {
    let file = format!("from,to,capacity\n{}🙂,t,7\n", "s,🙂,1\nx,🙂🙂,1\n".repeat(9000));
    let settings = Settings::default();
    let utf16: Vec<u8> = file.encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(
        outcome(read(Pieces(&utf16, Random(0)), &settings)).unwrap(),
        outcome(read(file.as_bytes(), &settings)).unwrap()
    );
}

#[test]
fn a_line_past_the_limit_is_refused_without_reading_on() {
    let error = read(std::io::repeat(b'7'), &Settings::default()).err().unwrap();
    assert!(error.to_string().starts_with("line 1: the line is longer than the limit"));
}

#[test]
fn a_damaged_file_gets_a_proved_answer_or_a_message() {
    let entries = |folder: std::path::PathBuf| std::fs::read_dir(folder).into_iter().flatten();
    let mut paths: Vec<_> = entries(concat!(env!("CARGO_MANIFEST_DIR"), "/inputs").into())
        .flat_map(|entry| entries(entry.unwrap().path()))
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension() == Some("in".as_ref()))
        .collect();
    paths.sort();
    let (mut random, mut answers) = (Random(2), 0);
    for original in paths.iter().map(|path| std::fs::read(path).unwrap()) {
        for _ in 0..60 {
            let mut bytes = original.clone();
            for _ in 0..=random.below(3) {
                let at = random.below(bytes.len() as u64 + 1) as usize;
                let end = bytes.len().min(at + random.below(3) as usize);
                let pieces =
                    "|\n|\r|\t| |,|;|\"|#|{|}|.|-|e|0|9|inf|99999999999|e-37|s|t|\0|\u{a0}"
                        .split('|');
                bytes.splice(at..end, pick(&mut random, &pieces.collect::<Vec<_>>()).bytes());
            }
            let ends = pick(&mut random, &[None, Some(["1", "4"])])
                .map_or([vec![], vec![]], |ends| ends.map(|end| vec![end.into()]));
            match read(&bytes[..], &Settings { terminals: ends, ..Settings::default() }) {
                Ok(problem) => {
                    let request = Request { want: Want::ALL, ..Request::default() };
                    if let Ok(answer) = solve(&problem, request, &mut ()) {
                        assert_eq!(verify(&problem, &answer), Ok(()));
                        answers += 1;
                    }
                }
                Err(error) => {
                    let message = error.to_string();
                    assert!(
                        message.lines().count() >= 2
                            && !message.contains(|c: char| c.is_control() && c != '\n'),
                        "{message}"
                    );
                }
            }
        }
    }
    assert!(answers > 300, "{answers}");
}
