"""Time memoflow beside its peers on the same networks, in one run. Prints Markdown tables."""

import argparse
import math
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path

import networks

HERE = Path(__file__).resolve().parent
CACHE = Path(os.environ["PEERS_CACHE"])
BINARY = CACHE / "target/release/memoflow"
PEERS = ["hpf", "ortools", "lemon", "bk", "acl"]
PATTERNS = ["tiny", "add-edge", "add-pair", "binary-search"]
MANIFEST = """[package]
name = "acl"
edition = "2021"
[features]
default = ["acl"]
acl = []
[dependencies]
ac-library-rs = "0.2"
"""

Command = Sequence[str | Path]


def output(command: Command, cwd: Path = CACHE) -> str:
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def build() -> None:
    """Build the binary, its snippet the way a judge would, and the compiled peers."""
    output(["cargo", "build", "-q", "--release", "--target-dir", CACHE / "target"], HERE)
    flags = ["-O3", "-DNDEBUG", "-std=c++17", "-w", "-I/usr/include/maxflow-3.0"]
    output(["g++", *flags, HERE / "peers.cpp", "-o", "peers", "-llemon", "-lmaxflow"])
    patterns = (HERE.parent / "contest/patterns.rs").read_text()
    source = CACHE / "acl/src/main.rs"
    source.parent.mkdir(parents=True, exist_ok=True)
    source.write_text(f"{(HERE / 'frame.rs').read_text()}mod patterns {{\n{patterns}}}\n{output([BINARY, 'snippet'])}")
    output(["rustc", "-O", "--edition", "2021", source, "-o", "pasted"])
    (CACHE / "acl/Cargo.toml").write_text(MANIFEST)
    output(["cargo", "build", "-q", "--release", "--target-dir", "target"], CACHE / "acl")


def measure(name: str, path: Path, task: str, limit: float) -> tuple[int, float] | None:
    """One run's value and ms, or None past the limit."""
    script: Command = [sys.executable, HERE / "peers.py", name, path.with_suffix(".npz")]
    commands: dict[str, Command] = {
        "hpf": script,
        "ortools": script,
        "acl": [CACHE / "acl/target/release/acl", task],
        "pasted": [CACHE / "pasted", task],
        "binary": [BINARY],
    }
    with path.open() as stdin:
        start = time.perf_counter()
        try:
            command = commands.get(name, [CACHE / "peers", name])
            done = subprocess.run(command, stdin=stdin, stdout=subprocess.PIPE, timeout=limit, check=True)
        except subprocess.TimeoutExpired:
            return None
        wall = (time.perf_counter() - start) * 1000
    fields = done.stdout.split()
    return int(fields[0]), wall if name == "binary" else float(fields[1])


def race(names: list[str], path: Path, task: str, args: argparse.Namespace) -> dict[str, float]:
    """Median ms for each solver, taking turns. A peer far behind gets one run only."""
    times: dict[str, list[float]] = {name: [] for name in names}
    values = set()
    for turn in range(args.runs):
        for name in names:
            best = min((times[peer][0] for peer in PEERS if times.get(peer)), default=math.inf)
            if turn and (not times[name] or (name in PEERS and times[name][0] > 2 * best)):
                continue
            if result := measure(name, path, task, args.limit):
                values |= {result[0]} if name != "read" else set()
                times[name].append(result[1])
    if len(values) > 1:
        sys.exit(f"{path.stem} {task}: the solvers disagree: {values}")
    return {name: statistics.median(ms) if ms else math.inf for name, ms in times.items()}


def row(*cells: str | float) -> None:
    texts = (cell if isinstance(cell, str) else "-" if math.isinf(cell) else f"{cell:.0f}" for cell in cells)
    print("| " + " | ".join(texts) + " |", flush=True)


def heading(*names: str) -> None:
    row(*names)
    print("|---" + "|--:" * (len(names) - 1) + "|")


def network_file(name: str, seed: int) -> Path:
    path = CACHE / f"{name}-{seed}.max"
    if not path.exists():
        networks.write(path, (networks.MAIN | networks.OTHERS)[name], seed)
    return path


def compare(names: list[str], args: argparse.Namespace) -> None:
    columns = ["read", *args.peers.split(","), "pasted", "binary"]
    heading("network", *columns, "module", "process")
    ratios = {}
    for name in names:
        ms = race(columns, network_file(name, args.seed), "flow", args)
        best = min(args.limit * 1000, *(ms.get(peer, math.inf) for peer in PEERS))
        ratios[name] = (ms["pasted"] / best, ms["binary"] / (ms["read"] + best))
        row(name, *ms.values(), *(f"{ratio:.2f}" for ratio in ratios[name]))
    means = (statistics.geometric_mean(column) for column in zip(*ratios.values(), strict=True))
    row("geometric mean", *[""] * len(columns), *(f"{mean:.2f}" for mean in means))


def contest(args: argparse.Namespace) -> None:
    heading("pattern", "acl", "pasted", "ratio")
    for pattern in PATTERNS:
        ms = race(["acl", "pasted"], Path(os.devnull), pattern, args)
        row(pattern, *ms.values(), f"{ms['pasted'] / ms['acl']:.2f}")


def shell(script: str, path: Path) -> str:
    """What a script prints on both streams; $0 is the binary and $1 the network."""
    return output(["sh", "-c", f"({script}) 2>&1", BINARY, path])


def reading(args: argparse.Namespace) -> None:
    def read_ms(script: str, path: Path) -> float:
        return float(shell(script, path).split("read_ms:")[1].split()[0])

    heading("network", "file MB/s", "pipe ms", "C++ pipe ms")
    for name in ["dense", "sparse", "acyclic", "photo"]:
        path = network_file(name, args.seed)
        runs = [
            (
                path.stat().st_size / 1000 / read_ms('"$0" --stats "$1"', path),
                read_ms('cat "$1" | "$0" --stats', path),
                float(shell('cat "$1" | ./peers read', path).split()[1]),
            )
            for _ in range(args.runs)
        ]
        row(name, *map(statistics.median, zip(*runs, strict=True)))


def memory() -> None:
    heading("network", "value MB", "all outputs MB", "allowance MB")
    path = CACHE / "memory.max"
    for millions in (2, 20):
        for family in (
            f"random --nodes {millions}00000 --edges-per-node 10",
            f"grid --width {millions * 25_000} --depth 10",
        ):
            shell(f'"$0" gen {family} > "$1"', path)
            nodes, edges = map(int, shell('sed -n 2p "$1"', path).split()[2:])
            options = ("", "--flows --cut --paths --verify")
            peaks = (int(shell(f'env time -f %M "$0" {option} "$1" > /dev/null', path)) * 1024 for option in options)
            row(family, *(size / 1e6 for size in (*peaks, 48 * edges + 64 * nodes + 16e6)))
    path.unlink()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", nargs="?", default="main", choices=["main", "others", "contest", "reading", "memory"])
    parser.add_argument("--only", help="comma-separated networks")
    parser.add_argument("--peers", default=",".join(PEERS), help="comma-separated peers")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--limit", type=float, default=4, help="seconds for one run")
    args = parser.parse_args()
    build()
    if args.table in ("main", "others"):
        suite = networks.MAIN if args.table == "main" else networks.OTHERS
        compare(args.only.split(",") if args.only else list(suite), args)
    elif args.table == "contest":
        contest(args)
    elif args.table == "reading":
        reading(args)
    else:
        memory()


if __name__ == "__main__":
    main()
