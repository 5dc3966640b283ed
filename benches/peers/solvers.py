"""Builds memoflow and its peers, and lets them take turns on one input."""

import math
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path

HERE = Path(__file__).resolve().parent
CACHE = Path(os.environ["PEERS_CACHE"])
BINARY = CACHE / "target/release/memoflow"
PEERS = ["hpf", "hpf-lifo", "hpf-low", "ortools", "lemon", "bk", "acl"]
PASTES = {"small": ["--small"], "pasted": [], "full": ["--full"]}
# memoflow asks for huge pages, so the peers get them too.
HUGE_PAGES = {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}
# Seconds for one run of anything that is not a peer.
PATIENCE = 120
MANIFEST = """[package]
name = "acl"
edition = "2021"
[features]
default = ["acl"]
acl = []
full = []
[dependencies]
ac-library-rs = "0.2"
"""

Command = Sequence[str | Path]


def output(command: Command, cwd: Path = CACHE) -> str:
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def frame(options: list[str]) -> str:
    """A whole contest solution, around the paste that these options choose."""
    patterns = (HERE.parent / "contest/patterns.rs").read_text()
    shrink = (HERE.parent / "contest/shrink.rs").read_text() if "--full" in options else ""
    paste = output([BINARY, "snippet", *options])
    return f"{(HERE / 'frame.rs').read_text()}mod patterns {{\n{patterns}}}\nmod shrink {{\n{shrink}}}\n{paste}"


def build() -> None:
    """Build the binary, its pastes the way a judge would, and the compiled peers."""
    output(["cargo", "build", "-q", "--release", "--target-dir", CACHE / "target"], HERE)
    for name, options in PASTES.items():
        (CACHE / f"{name}.rs").write_text(frame(options))
        output(["rustc", "-O", "--edition", "2021", "--cfg", f'feature="{name}"', f"{name}.rs"])
    flags = ["-O3", "-DNDEBUG", "-std=c++17", "-w", "-I/usr/include/maxflow-3.0"]
    output(["g++", *flags, HERE / "peers.cpp", "-o", "peers", "-llemon", "-lmaxflow"])
    (CACHE / "acl/src").mkdir(parents=True, exist_ok=True)
    (CACHE / "acl/src/main.rs").write_text(frame(PASTES["small"]))
    (CACHE / "acl/Cargo.toml").write_text(MANIFEST)
    output(["cargo", "build", "-q", "--release", "--target-dir", "target"], CACHE / "acl")


def measure(name: str, path: Path, task: str, limit: float) -> tuple[int, float] | None:
    """One run's value and ms, or None past the limit."""
    commands: dict[str, Command] = {
        **{peer: [CACHE / "peers", peer] for peer in ("read", "lemon", "bk", "gomory-hu")},
        **{paste: [CACHE / paste, task] for paste in PASTES},
        "acl": [CACHE / "acl/target/release/acl", task],
        "flows": [CACHE / "pasted", "flows"],
        "afresh": [CACHE / "full", f"{task}-afresh"],
        "binary": [BINARY],
    }
    command = commands.get(name, [sys.executable, HERE / "peers.py", name, path.with_suffix(".npz")])
    env = os.environ | (HUGE_PAGES if name in ("read", "gomory-hu", *PEERS) else {})
    limit = limit if name in ("small", *PEERS) else PATIENCE
    with path.open() as stdin:
        start = time.perf_counter()
        try:
            done = subprocess.run(command, stdin=stdin, stdout=subprocess.PIPE, timeout=limit, check=True, env=env)
        except subprocess.TimeoutExpired:
            return None
        wall = (time.perf_counter() - start) * 1000
    fields = done.stdout.split()
    return int(fields[0]), wall if name == "binary" else float(fields[1])


def race(names: list[str], path: Path, task: str, runs: int, limit: float) -> dict[str, float]:
    """The best ms of each solver, taking turns. A peer far behind the others gets one run only."""
    best = dict.fromkeys(names, math.inf)
    values = {}
    for turn in range(runs):
        for name in names:
            is_behind = name in PEERS and best[name] > 2 * min(best.get(peer, math.inf) for peer in PEERS)
            if turn and (math.isinf(best[name]) or is_behind):
                continue
            if result := measure(name, path, task, limit):
                values[name], best[name] = result[0], min(best[name], result[1])
    values.pop("read", None)
    if len(set(values.values())) > 1:
        sys.exit(f"{path.stem} {task}: the solvers disagree: {values}")
    return best
