"""Jobs whose proportions, direction and edge order come from the seed too, so that each seed is a new test."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike, NDArray
from scipy.spatial import Delaunay, cKDTree

from jobs import smooth
from networks import INF, Arcs, Array, Network, Recipe, grid_pairs, join, terminals


def between(rng: Generator, low: int, high: int) -> int:
    """A whole number, drawn evenly on a logarithmic scale."""
    return int(low * (high / low) ** rng.random())


def both(a: ArrayLike, b: ArrayLike, capacity: ArrayLike) -> tuple[Arcs, Arcs]:
    return (a, b, capacity), (b, a, capacity)


def with_pull(pull: NDArray, *groups: Arcs) -> Network:
    """These arcs, with a supply at each positive node and a demand at each negative one."""
    n = pull.size
    return n + 2, n, n + 1, *join(*terminals(n, pull.ravel().astype(np.int64)), *groups)


def varied(rng: Generator, family: Callable[[Generator], Network]) -> Network:
    """The family, turned round half of the time, and with its edges in random order a quarter of the time."""
    rng = np.random.default_rng([rng.integers(1 << 32), *family.__name__.encode()])
    n, s, t, tails, heads, capacities = family(rng)
    if rng.random() < 0.5:
        s, t, tails, heads = t, s, heads, tails
    order = rng.permutation(tails.size) if rng.random() < 0.25 else slice(None)
    return n, s, t, tails[order], heads[order], capacities[order]


def mesh(rng: Generator, n: int, kept: float) -> tuple[NDArray[np.float64], Array, Array]:
    """Random points, numbered in strips, and some of the edges of their triangulation."""
    points = rng.random((n, 2))
    points = points[np.lexsort((points[:, 0], (points[:, 1] * np.sqrt(n) / 4).astype(int)))]
    corners = Delaunay(points).simplices.astype(np.int64)
    sides = np.sort(np.concatenate([corners[:, [0, 1]], corners[:, [1, 2]], corners[:, [0, 2]]]), axis=1)
    keys = np.unique(sides[:, 0] * n + sides[:, 1])
    keys = keys[rng.random(keys.size) < kept]
    return points, keys // n, keys % n


def rush(rng: Generator) -> Network:
    """An evacuation in which people keep arriving."""
    side = between(rng, 25, 70)
    ids = np.arange(200_000 // side**2 * side**2).reshape(-1, side**2)
    a, b = grid_pairs(np.arange(side**2).reshape(side, side))
    keep = rng.random(a.size) < 0.8
    a, b = a[keep], b[keep]
    lanes, exits = rng.integers(1, 20, a.size), rng.choice(side**2, between(rng, 4, 16), replace=False)
    pull = rng.integers(1, 10, ids.shape) * (rng.random(ids.shape) < between(rng, 10, 50) / 1000)
    pull[:, exits] = -(10**5)
    return with_pull(
        pull, (ids[:-1, a], ids[1:, b], lanes), (ids[:-1, b], ids[1:, a], lanes), (ids[:-1], ids[1:], 10**6)
    )


def bisect(rng: Generator) -> Network:
    """Splitting a road map in two: unit edges between its west and its east."""
    points, a, b = mesh(rng, 300_000, rng.uniform(0.45, 0.7))
    rim = rng.uniform(0.1, 0.3)
    return with_pull(1000 * (points[:, 0] < rim) - 1000 * (points[:, 0] > 1 - rim), *both(a, b, 1))


def utility(rng: Generator) -> Network:
    """A few plants and many customers."""
    n = 250_000
    _, a, b = mesh(rng, n, 0.6)
    pull, served = -rng.integers(1, 10, n), between(rng, 100, 2000)
    pull[rng.choice(n, n // served, replace=False)] = rng.integers(1, between(rng, 7, 15) * served, n // served)
    return with_pull(pull, *both(a, b, (300 * rng.pareto(1.2, a.size) + 200).clip(0, 10**6)))


def near(rng: Generator) -> Network:
    """Two junctions of a large street grid that are close together."""
    side, gap = 600, between(rng, 15, 60)
    ids = np.arange(side * side).reshape(side, side)
    a, b = grid_pairs(ids)
    return ids.size, int(ids[300, 280]), int(ids[300, 280 + gap]), *join(*both(a, b, rng.integers(1, 100, a.size)))


def celebrities(rng: Generator) -> Network:
    """Edge-disjoint paths between the most followed members of two communities."""
    n, m = 40_000, between(rng, 400_000, 700_000)
    fame = (np.arange(n) + 3.0) ** -0.85
    a, b = rng.choice(n, (2, m), p=fame / fame.sum())
    side = rng.random(m) < 0.25
    a, b = 2 + a + n * side, 2 + b + n * (side ^ (rng.random(m) < rng.uniform(0.02, 0.1)))

    def fans(count: int) -> Array:
        return 2 + rng.choice(n, count, replace=False, p=fame**0.5 / (fame**0.5).sum())

    ends = *both(0, fans(between(rng, 18_000, 28_000)), 1), *both(1, np.concatenate([fans(10_000), n + fans(5000)]), 1)
    return 2 * n + 2, 0, 1, *join(*both(a[a != b], b[a != b], 1), *ends)


def organ(rng: Generator) -> Network:
    """A noisy scan of blobs, with six neighbours."""
    shape = (60, 60, 60)
    grey = 40 * np.sign(smooth(rng, shape, between(rng, 3, 8))) + rng.normal(rng.uniform(-10, 10), 60, shape)
    ids = np.arange(grey.size).reshape(shape)
    a, b = (np.concatenate([x, y.ravel()]) for x, y in zip(grid_pairs(ids), (ids[:-1], ids[1:]), strict=True))
    bond = 1 + between(rng, 15, 150) * np.exp(-((grey.ravel()[a] - grey.ravel()[b]) ** 2) / 20000)
    return with_pull(np.rint(grey), *both(a, b, bond))


def ore(rng: Generator) -> Network:
    """A flat seam under waste and air: a block can be dug once the nine above it are."""
    z, y, x = np.indices((22, 90, 90))
    base, thick = 5 + 2 * np.sin(x / 9 + y / 31), between(rng, 5, 10)
    is_ore = (z >= base) & (z < base + thick * (1 + np.sin(x / 17) * np.cos(y / 23)) / 2)
    worth = np.where(is_ore, rng.normal(between(rng, 900, 2500), 500, z.shape), -1500)
    worth[z > base + thick + 3 + 3 * np.cos(x / 13) * np.sin(y / 11)] = 0
    ids = np.arange(z.size).reshape(z.shape)
    shifts = (slice(1, None), slice(-1)), (slice(None), slice(None)), (slice(-1), slice(1, None))
    return with_pull(worth, *((ids[:-1, a, c], ids[1:, b, d], INF) for a, b in shifts for c, d in shifts))


def netlist(rng: Generator) -> Network:
    """Cutting a circuit: every net is two nodes and a unit arc."""
    side = 280
    cells, ends = side * side, side * side // between(rng, 4, 20)
    net = np.repeat(np.arange(cells), rng.integers(2, 6, cells))
    step = np.rint(rng.standard_t(2, (2, net.size)) * rng.uniform(1, 2)).astype(np.int64)
    cell = (net // side + step[0]).clip(0, side - 1) * side + (net % side + step[1]).clip(0, side - 1)
    into, pull = cells + 2 * np.arange(cells), np.zeros(3 * cells)
    pull[:ends], pull[cells - ends : cells] = 1000, -1000
    return with_pull(pull, (into, into + 1, 1), (cell, into[net], 1000), (into[net] + 1, cell, 1000))


def chain(rng: Generator) -> Network:
    """A supply chain: tiers of sites with throughput limits, each shipping to a few of the next."""
    tiers, reach = between(rng, 4, 16), between(rng, 20, 500)
    width = 140_000 // tiers
    ids = np.arange(width * tiers).reshape(tiers, width)
    tails = np.repeat(ids[:-1].ravel(), 4)
    heads = (tails // width + 1) * width + (tails + rng.integers(-reach, reach, tails.size)) % width
    pull = np.zeros(2 * ids.size)
    pull[2 * ids[0]], pull[2 * ids[-1] + 1] = 1000, -1000
    sites = 2 * ids, 2 * ids + 1, rng.integers(50, 1000, ids.shape)
    return with_pull(pull, sites, (2 * tails + 1, 2 * heads, rng.integers(10, 500, tails.size)))


def factory(rng: Generator) -> Network:
    """A production line over many days, with stock at every stage."""
    stages = between(rng, 6, 40)
    ids = np.arange(120_000 // stages * stages).reshape(-1, stages)
    pull = np.zeros(ids.shape)
    pull[:, 0], pull[:, -1] = rng.integers(0, 100, len(ids)), -rng.integers(0, 100, len(ids))
    steps = ids[:-1, :-1], ids[1:, 1:], rng.integers(0, between(rng, 100, 110), ids[1:, 1:].shape)
    return with_pull(pull, (ids[:-1], ids[1:], 10**8), steps)


def trickle(rng: Generator) -> Network:
    """Layers with plenty of supply and little demand."""
    layers = between(rng, 18, 100)
    ids = np.arange(250_000 // layers * layers).reshape(layers, -1)
    tails, width = np.repeat(ids[:-1].ravel(), 3), ids.shape[1]
    pull = np.zeros(ids.shape)
    pull[0], pull[-1] = 10**5, -1
    return with_pull(
        pull,
        (tails, (tails // width + 1) * width + rng.integers(0, width, tails.size), rng.integers(1, 100, tails.size)),
    )


def tasks(rng: Generator) -> Network:
    """Tasks with a profit or a cost that each need one or two earlier ones."""
    n = 300_000
    tails = np.concatenate([np.arange(1, n), rng.integers(1, n, n // between(rng, 2, 10))])
    heads = tails * rng.random(tails.size) ** rng.uniform(0.05, 0.5)
    return with_pull(rng.integers(-100, 101, n), (tails, heads, INF))


def adverts(rng: Generator) -> Network:
    """Viewers, each fit for a few campaigns of very different popularity and budget."""
    viewers, campaigns = 180_000, between(rng, 1000, 20_000)
    tails = np.repeat(np.arange(viewers), 5)
    heads = viewers + campaigns * rng.random(tails.size) ** rng.uniform(1.5, 3)
    visits, budget = rng.integers(1, 20, viewers), rng.pareto(1.5, campaigns) + 0.1
    return with_pull(np.concatenate([visits, -1 - budget * visits.sum() / budget.sum()]), (tails, heads, 4))


def taxis(rng: Generator) -> Network:
    """Riders and their nearest cabs."""
    riders, cabs = 130_000, between(rng, 115_000, 145_000)
    nearest = cKDTree(rng.random((cabs, 2))).query(rng.random((riders, 2)), between(rng, 3, 9))[1]
    return with_pull(np.repeat([1, -1], [riders, cabs]), (np.arange(riders)[:, None], riders + nearest, 1))


def knights(rng: Generator) -> Network:
    """The most knights that do not attack each other, on a board with holes."""
    side = 450
    ids = np.arange(side * side).reshape(side, side)
    free, black = rng.random(ids.size) > rng.uniform(0.1, 0.45), ((ids // side + ids % side) % 2 == 0).ravel()
    moves = (
        (ids[:-1, :-2], ids[1:, 2:]),
        (ids[:-2, :-1], ids[2:, 1:]),
        (ids[:-1, 2:], ids[1:, :-2]),
        (ids[:-2, 1:], ids[2:, :-1]),
    )
    a, b = (np.concatenate([move[end].ravel() for move in moves]) for end in (0, 1))
    a, b = a[free[a] & free[b]], b[free[a] & free[b]]
    return with_pull(np.where(black, 1, -1) * free, (np.where(black[a], a, b), np.where(black[a], b, a), 1))


def staircase(rng: Generator) -> Network:
    """The rows and columns of a shuffled triangular matrix, which has one perfect matching."""
    n = between(rng, 60_000, 100_000)
    each = np.arange(n)
    rows, columns = (
        np.concatenate([each, each[1:], each]),
        np.concatenate([each, each[:-1], (rng.random(n) * each).astype(int)]),
    )
    order = rng.permutation(rows.size)
    return with_pull(
        np.repeat([1, -1], n), (rng.permutation(n)[rows[order]], n + rng.permutation(n)[columns[order]], 1)
    )


FAMILIES = (
    rush,
    bisect,
    utility,
    near,
    celebrities,
    organ,
    ore,
    netlist,
    chain,
    factory,
    trickle,
    tasks,
    adverts,
    taxis,
    knights,
    staircase,
)
SUITE: dict[str, Recipe] = {family.__name__: (varied, family) for family in FAMILIES}
