//! Whoever follows a message gets the right value, and no further message.

mod common;

use common::{memoflow, scratch};

/// An input and its options.
type Run<'a> = (&'a str, &'a str);

#[track_caller]
fn follow((input, options): Run, advice: &str, (new_input, new_options): Run, value: &str) {
    let first = memoflow(options, input);
    assert!(first.stderr.contains(advice), "{advice}: {first:?}");
    let second = memoflow(new_options, new_input);
    assert_eq!([second.stdout.trim_end(), &second.stderr], [value, ""], "{advice}");
}

#[test]
fn advice_on_options() {
    // An input, its options, the advice, the options that follow it, and the value.
    #[rustfmt::skip]
    let cases = [
        ("from,to,capacity,bidirectional\ns,a,10,0\nt,a,7,1\n", "",
            "two-way=\"bidirectional\"", "--columns two-way=bidirectional", "7"),
        ("from,to,capacity,oneway\ns,a,10,yes\nt,a,7,no\n", "",
            "one-way=\"oneway\"", "--columns one-way=oneway", "7"),
        ("from,to,capacity,Direction\ns,a,10,1\nt,a,7,0\n", "",
            "one-way=COLUMN where 1 means one way", "--columns one-way=Direction", "7"),
        ("from,to,capacity,reverse\nt,s,10,4\n", "",
            "--columns reverse=COLUMN", "--columns reverse=reverse", "4"),
        ("t s {'capacity': 3, 'oneway': False}\n", "",
            "one-way=COLUMN", "--columns one-way=oneway", "3"),
        ("# undirected\nt s 3\n", "",
            "Give -u", "-u", "3"),
        ("from,to,capacity,low\ns,a,5,0\na,t,5,0\na,s,4,2\n", "",
            "--columns lower=COLUMN", "--columns lower=low", "3"),
        ("from,to,weight,max_capacity\ns,t,3,9\n", "",
            "--columns capacity=COLUMN", "--columns capacity=max_capacity", "9"),
        ("from,to,MW\ns,t,3\n", "",
            "--columns capacity=COLUMN", "--columns capacity=MW", "3"),
        ("a,b,km,MW\ns,t,3,9\n", "",
            "--columns from=COLUMN,to=COLUMN,capacity=COLUMN", "--columns from=a,to=b,capacity=MW", "9"),
        ("s t {'bandwidth': 7}\n", "",
            "--columns capacity=KEY", "--columns capacity=bandwidth", "7"),
        ("s t 4 9\n", "",
            "--columns capacity=POSITION", "--columns capacity=4", "9"),
        ("s t 4 9\n", "--capacity 2",
            "--columns capacity=POSITION", "--capacity 2 --columns capacity=4", "2"),
        ("2 1\n1 2 4 9\n", "",
            "--columns picks", "--columns capacity=4", "9"),
        ("# to from capacity\nt s 4\n", "",
            "give --columns", "--columns from=from,to=to", "4"),
        ("# from,to,km,MW\ns,t,2,4\n", "",
            "capacity=COLUMN", "--columns capacity=MW", "4"),
        ("\t1\t2\t0.02\t472\n", "-s 1 -t 2 --columns capacity=5",
            "--columns from=2,to=3", "-s 1 -t 2 --columns capacity=5 --columns from=2,to=3", "472"),
        ("s,a,\na,t,\n", "",
            "--capacity", "--capacity 5", "5"),
        ("s t 1,200\n", "",
            "--decimal point", "--decimal point", "1200"),
        ("s a 1.234\na t 800\n", "",
            "--decimal comma", "--decimal comma", "800"),
        ("s;t;1.200\n", "",
            "--decimal comma", "--decimal comma", "1200"),
        ("p max 2 3\nn 1 s\nn 2 t\na 1 2 5\n", "",
            "--ignore-count", "--ignore-count", "5"),
        ("p max 2 1\nn 1 s\na 1 2 5\n", "",
            "--sink", "--sink 2", "5"),
        ("p max 3 2\nn 1 s\nn 2 s\nn 3 t\na 1 3 5\na 2 3 1\n", "",
            "--sources", "--sources 1,2", "6"),
        ("a t 1\nb t 2\n", "-s a -s b",
            "--sources A,B", "--sources a,b", "3"),
        ("a b 3\n", "",
            "--source (-s) and --sink (-t)", "-s a -t b", "3"),
        ("3 2\n0 1 5\n1 3 4\n", "",
            "--source and --sink", "-s 0 -t 3", "4"),
        ("0 1\n0 2\n1 2\n", "",
            "--format edges, --source and --sink", "--format edges -s 0 -t 2", "2"),
        ("4 2\n1 4\n2 3\n", "-s 1 -t 3",
            "--format edges for an edge", "-s 1 -t 3 --format edges", "1"),
        ("4 2\n1 4\n2 3\n", "-s 1 -t 3",
            "--format contest for a count line", "-s 1 -t 3 --format contest", "0"),
        ("0 2 1\n0 0 4\n0 0 0\n", "-s 0 -t 2",
            "--format matrix", "-s 0 -t 2 --format matrix", "3"),
        (",a,b,t\ns,5,1,\na,,2,3\nb,,,9\n", "",
            "for a pivot table, give --format matrix", "--format matrix", "6"),
        ("from,to,lower,capacity\ns,t,1,5\n", "cut-tree",
            "--columns lower=", "cut-tree --columns lower=", "s t 5"),
        ("from,to,capacity,reverse_capacity\ns,t,5,2\n", "cut-tree",
            "--columns capacity=COLUMN,reverse=", "cut-tree --columns capacity=4,reverse=", "s t 2"),
        ("from,to,capacity,reverse_capacity\nt,s,5,2\n", "-u",
            "without -u", "", "2"),
        ("s t 5\nt s 5\n", "-u",
            "leave out -u", "", "5"),
        ("from,to,capacity,both\ns,t,5,1\nt,s,5,1\n", "--columns two-way=both",
            "leave the flag out", "", "5"),
        ("from,to,capacity,twoway\nt,s,5,1\n", "--columns reverse=twoway",
            "two-way=COLUMN", "--columns two-way=twoway", "5"),
        ("from,to,capacity,x\nt,s,5,yes\n", "--columns reverse=x",
            "two-way=COLUMN", "--columns two-way=x", "5"),
        ("s t 0.125\n", "--round 1",
            "more places", "--round 3", "0.125"),
        ("from,to,lower,capacity\ns,a,0,1\na,t,0.335,1\na,t,0.665,1\n", "--round 2",
            "more places", "--round 3", "1"),
    ];
    for (input, options, advice, new_options, value) in cases {
        follow((input, options), advice, (input, new_options), value);
    }
}

#[test]
fn advice_on_the_input() {
    #[rustfmt::skip]
    let cases = [
        (("s t 5\nt s 5\n", "cut-tree"), "list it once",
            ("s t 5\n", "cut-tree"), "s t 5"),
        (("%%MatrixMarket matrix coordinate integer symmetric\n2 2 1\n2 1 3\n", "-s 1 -t 2"), "add -u",
            ("2 1 3\n", "-s 1 -t 2 -u"), "3"),
        (("{\"links\": []}\n", ""), "from,to,capacity",
            ("from,to,capacity\nt,s,2\n", "-u"), "2"),
        (("s a -1\na t 3\n", ""), "inf for no limit",
            ("s a inf\na t 3\n", ""), "3"),
        (("s a 1e30\na t 1e-30\n", ""), "write the huge ones as inf",
            ("s a inf\na t 1e-30\n", ""), "0.000000000000000000000000000001"),
        (("from,to,capacity\ns,t,3\n#s,t,2\n", ""), "first cell in quotes",
            ("from,to,capacity\ns,t,3\n\"#s\",t,2\n", "--sources s,#s"), "5"),
        (("0,1,2\n0,2,3\n1,3,5\n", "-s 0 -t 3"), "remove it",
            ("0,2,3\n1,3,5\n", "-s 0 -t 3"), "0"),
        (("s Hub 3\nhub t 2\n", ""), "Write them alike",
            ("s hub 3\nhub t 2\n", ""), "2"),
        (("% bip\n1 1\n", "-s 1 -t 2"), "Put a letter",
            ("% asym\na1 1\n", "-s a1 -t 1"), "1"),
        (("from,to,capacity\ns,t,3\n,,3\n", ""), "Label it Total",
            ("from,to,capacity\ns,t,3\nTotal,,3\n", ""), "3"),
        (("id from to capacity note\n1 s t 3\n", ""), "empty cell as \"\"",
            ("id from to capacity note\n1 s t 3 \"\"\n", ""), "3"),
        (("3 2\n1 2 5\n", ""), "correct the count",
            ("3 1\n1 2 5\n", ""), "0"),
        (("0 2 0 0\n1 0 0 0\n0 0 0 0\n0 0 0 0\n", "-u -t 1"), "Fill in one half",
            ("0 2 0 0\n0 0 0 0\n0 0 0 0\n0 0 0 0\n", "-u -t 1"), "2"),
        (("from,to,lower,capacity\ns,a,0,2\na,t,3,5\n", ""), "widen: s -> a",
            ("from,to,lower,capacity\ns,a,0,3\na,t,3,5\n", ""), "3"),
    ];
    cases
        .into_iter()
        .for_each(|(first, advice, second, value)| follow(first, advice, second, value));
}

#[test]
fn advice_on_node_files() {
    #[rustfmt::skip]
    let cases = [
        ("a b\n", "node,supply,demand\na,7,\nb,,2\n", "--capacity inf", "--capacity inf", "2"),
        ("s a 5\na t 5\n", "node,supply,capacity\na,0,2\n", "Give --source", "-s s", "2"),
        ("s a 5\na t 5\n", "node,supply,capacity\na,0,2\n", "--columns supply=", "--columns supply=", "2"),
        ("a t 5\n", "Bus,Pmax\na,2\n", "node=COLUMN,supply=COLUMN", "--columns node=Bus,supply=Pmax", "2"),
        ("a t 5\n", "node,supply,limit\na,4,2\n", "node-capacity=COLUMN", "--columns node-capacity=limit", "2"),
    ];
    for (input, nodes, advice, more, value) in cases {
        let options = format!("--node-file '{}'", scratch("advice.nodes", nodes).display());
        follow((input, &options), advice, (input, &format!("{options} {more}")), value);
    }
}

#[test]
fn no_advice_where_it_would_double_the_value() {
    let listed_twice = "from,to,capacity,oneway\ns,t,5,no\nt,s,5,no\n";
    for input in [listed_twice, "# undirected\ns t 5\nt s 5\n"] {
        let run = memoflow("", input);
        assert_eq!([run.stdout, run.stderr], ["5\n", ""]);
    }
    // One two-way row without its opposite is enough, wherever it stands.
    let late = format!("{listed_twice}{}t,s,1,no\n", "a,b,1,yes\n".repeat(5000));
    follow(
        (&late, ""),
        "one-way=",
        (&late.replace("t,s,5,no\n", ""), "--columns one-way=oneway"),
        "6",
    );
}
