"""The DIMACS families, and other synthetic shapes."""

import numpy as np
from numpy.random import Generator
from skimage import data

from networks import INF, Arcs, Network, Recipe, grid_pairs, join, terminals


def uniform(rng: Generator, n: int, m: int) -> Network:
    """Arcs between uniformly random nodes, in random order."""
    tails = rng.integers(0, n - 1, m)
    heads = rng.integers(1, n, m)
    keep = tails != heads
    return n, 0, n - 1, *join((tails[keep], heads[keep], rng.integers(1, 10**4, keep.sum())))


def acyclic_dense(rng: Generator, n: int) -> Network:
    """Every arc i -> j with i < j."""
    tails, heads = np.triu_indices(n, 1)
    return n, 0, n - 1, *join((tails, heads, rng.integers(1, 10**6, tails.size)))


def rmf(rng: Generator, side: int, frames: int) -> Network:
    """Goldfarb-Grigoriadis: wide-open square grids joined by random matchings."""
    ids = np.arange(side * side * frames).reshape(frames, side, side)
    a, b = grid_pairs(ids)
    flat = ids.reshape(frames, -1)
    shuffled = rng.permuted(flat[1:], axis=1)
    wide = 10**4 * side * side
    between = (flat[:-1], shuffled, rng.integers(1, 10**4, shuffled.shape))
    return ids.size, 0, ids.size - 1, *join((a, b, wide), (b, a, wide), between)


def random_levels(rng: Generator, width: int, depth: int) -> Network:
    """Washington RLG: each node has three arcs into the next level."""
    n = width * depth
    tails = np.repeat(np.arange(n - width), 3)
    heads = (tails // width + 1) * width + rng.integers(0, width, tails.size)
    edge = np.arange(width)
    inner = (tails, heads, rng.integers(1, 10**4, tails.size))
    return n + 2, n, n + 1, *join((n, edge, 30000), inner, (n - width + edge, n + 1, 30000))


def line(rng: Generator, n: int, width: int, degree: int) -> Network:
    """Washington line: arcs to random nodes a short way further along."""
    tails = np.repeat(np.arange(n), degree)
    heads = tails + rng.integers(1, width * degree + 1, tails.size)
    keep = heads < n
    edge = np.arange(width)
    inner = (tails[keep], heads[keep], rng.integers(1, 10**6, keep.sum()))
    wide = degree * 10**6
    return n + 2, n, n + 1, *join((n, edge, wide), inner, (n - width + edge, n + 1, wide))


def ak(_rng: Generator, k: int) -> Network:
    """Cherkassky-Goldberg: quadratic for both Dinic and push-relabel."""
    upper = 2 + np.arange(k + 1)
    lower = upper + k + 1
    chain = lower[-1] + 1 + np.arange(2 * k + 2)
    return (
        4 * k + 6,
        0,
        1,
        *join(
            (upper[:-1], upper[1:], k + 1 - np.arange(k)),
            (upper, lower[0], 1),
            (upper[-1], lower[-1], 1),
            (lower[:-1], lower[1:], k + 1),
            (chain[:-1], chain[1:], k),
            (chain[:k], chain[::-1][:k], 1),
            (0, [upper[0], chain[0]], 10**6),
            ([lower[-1], chain[-1]], 1, 10**6),
        ),
    )


def zadeh(_rng: Generator, k: int, rounds: int) -> Network:
    """A k x k unit core that every shortest-path phase has to reverse again."""
    sides = [np.arange(k), k + np.arange(k)]
    feed = 2 * k + np.arange(2 * rounds)
    drain = feed + 2 * rounds
    groups: list[Arcs] = [
        (sides[0][:, None], sides[1][None, :], 1),
        (feed[:-1], feed[1:], INF),
        (drain[1:], drain[:-1], INF),
    ]
    for r in range(rounds):
        groups += [(feed[2 * r], sides[r % 2], k), (sides[1 - r % 2], drain[2 * r], k)]
    return int(drain[-1]) + 1, int(feed[0]), int(drain[0]), *join(*groups)


def matching(rng: Generator, side: int, m: int) -> Network:
    """Random bipartite matching with unit capacities."""
    left = np.arange(side)
    pairs = (rng.integers(0, side, m), side + rng.integers(0, side, m), 1)
    s, t = 2 * side, 2 * side + 1
    return t + 1, s, t, *join((s, left, 1), pairs, (side + left, t, 1))


def closure(rng: Generator, n: int, m: int) -> Network:
    """Project selection: profits, costs and unbreakable precedences."""
    weight = rng.integers(-1000, 1001, n)
    tails = rng.integers(0, n, m)
    heads = (tails + rng.integers(1, 2000, m)) % n
    gains, costs = terminals(n, weight)
    return n + 2, n, n + 1, *join(gains, (tails, heads, INF), costs)


def scale_free(rng: Generator, n: int, m: int) -> Network:
    """An undirected power-law graph, cut between two well-connected nodes."""
    name = rng.permutation(n)
    a, b = (name[(n * rng.random(m) ** 3).astype(np.int64)] for _ in range(2))
    a, b = a[a != b], b[a != b]
    capacity = rng.integers(1, 100, a.size)
    return n, int(name[20]), int(name[30]), *join((a, b, capacity), (b, a, capacity))


def photo(rng: Generator, name: str, smoothness: int) -> Network:
    """Two-label segmentation of a noisy scikit-image photograph."""
    image = getattr(data, name)().astype(float)
    grey = image.mean(axis=2) if image.ndim == 3 else image
    grey = grey + rng.normal(0, 10, grey.shape)
    n = grey.size
    a, b = grid_pairs(np.arange(n).reshape(grey.shape))
    pixels = grey.ravel()
    bond = 1 + (smoothness * np.exp(-((pixels[a] - pixels[b]) ** 2) / 1800)).astype(np.int64)
    pull = np.rint(pixels - np.median(pixels)).astype(np.int64)
    return n + 2, n, n + 1, *join(*terminals(n, pull), (a, b, bond), (b, a, bond))


def broom(_rng: Generator, handle: int, bristles: int) -> Network:
    """One long path that fans out into unit paths."""
    stem = np.arange(handle + 1)
    tips = handle + 1 + np.arange(bristles)
    t = int(tips[-1]) + 1
    return t + 1, 0, t, *join((stem[:-1], stem[1:], INF), (handle, tips, 1), (tips, t, 1))


def funnel(_rng: Generator, k: int) -> Network:
    """k unit paths that merge in one node: the published search's worst case."""
    middle = 1 + np.arange(k)
    return k + 3, 0, k + 2, *join((0, middle, 1), (middle, k + 1, 1), (k + 1, k + 2, INF))


SUITE: dict[str, Recipe] = {
    "dense": (uniform, 2000, 2_000_000),
    "sparse": (uniform, 200_000, 2_000_000),
    "acyclic": (acyclic_dense, 2000),
    "rmf-long": (rmf, 24, 512),
    "rmf-wide": (rmf, 128, 8),
    "rlg-long": (random_levels, 64, 4096),
    "rlg-wide": (random_levels, 4096, 64),
    "line": (line, 32768, 4, 45),
    "ak": (ak, 8192),
    "zadeh": (zadeh, 200, 200),
    "matching": (matching, 200_000, 700_000),
    "closure": (closure, 200_000, 600_000),
    "scale-free": (scale_free, 300_000, 1_000_000),
    "photo": (photo, "astronaut", 400),
    "funnel": (funnel, 300_000),
    "broom": (broom, 100_000, 100_000),
}
