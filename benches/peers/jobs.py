"""Networks from the jobs that people solve with maximum flow."""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter
from skimage import data

from classic import photo
from networks import INF, Array, Network, Recipe, grid_pairs, join, terminals


def smooth(rng: Generator, shape: tuple[int, ...], sigma: int) -> NDArray[np.float64]:
    field = gaussian_filter(rng.normal(size=shape), sigma)
    return field / field.std()


def pit(rng: Generator, side: int, depth: int) -> Network:
    """An open-pit mine: a block can be dug once the five above it are."""
    ids = np.arange(depth * side * side).reshape(depth, side, side)
    ore = np.exp(1.2 * smooth(rng, ids.shape, 4) + 0.5 * rng.normal(size=ids.shape))
    worth = np.rint(np.where(ore > 2, 40 * ore, 0) - 45).astype(np.int64).ravel()
    below, above = ids[1:], ids[:-1]
    needs = [
        (below, above),
        (below[:, 1:], above[:, :-1]),
        (below[:, :-1], above[:, 1:]),
        (below[:, :, 1:], above[:, :, :-1]),
        (below[:, :, :-1], above[:, :, 1:]),
    ]
    return ids.size + 2, ids.size, ids.size + 1, *join(*terminals(ids.size, worth), *((a, b, INF) for a, b in needs))


def disparity_costs(step: int, labels: int) -> Array:
    left, right, _ = (image[::step, ::step].astype(float) for image in data.stereo_motorcycle())
    return np.stack([np.minimum(np.abs(left - np.roll(right, d, 1)).sum(2) / 3, 30) for d in range(labels)]).astype(
        np.int64
    )


def stereo(rng: Generator, step: int, labels: int) -> Network:
    """Ishikawa's layered graph for stereo depth, on a real pair of photographs."""
    cost = disparity_costs(step, labels) + rng.integers(0, 2, (labels, 1, 1))
    ids = np.arange(cost[1:].size).reshape(cost[1:].shape)
    a, b = grid_pairs(ids)
    n = ids.size
    chain = (
        (n, ids[0], cost[0]),
        (ids[:-1], ids[1:], cost[1:-1]),
        (ids[1:], ids[:-1], 10**6),
        (ids[-1], n + 1, cost[-1]),
    )
    return n + 2, n, n + 1, *join(*chain, (a, b, 3), (b, a, 3))


def swap(rng: Generator, bond: int) -> Network:
    """One move of a stereo labelling: each pixel takes one of two depths."""
    cost = disparity_costs(1, 50)
    pull = cost[20 + rng.integers(3)] - cost[46]
    a, b = grid_pairs(np.arange(pull.size).reshape(pull.shape))
    return (
        pull.size + 2,
        pull.size,
        pull.size + 1,
        *join(*terminals(pull.size, pull.ravel()), (a, b, bond), (b, a, bond)),
    )


def evacuation(rng: Generator, side: int, steps: int) -> Network:
    """A town's streets, copied once for each time step."""
    ids = np.arange(steps * side * side).reshape(steps, -1)
    a, b = grid_pairs(np.arange(side * side).reshape(side, side))
    keep = rng.random(a.size) < 0.8
    a, b = a[keep], b[keep]
    lanes, n = rng.integers(1, 20, a.size), ids.size
    exits = rng.choice(side * side, 8, replace=False)
    moves = (ids[:-1, a], ids[1:, b], lanes), (ids[:-1, b], ids[1:, a], lanes), (ids[:-1], ids[1:], 10**6)
    return n + 2, n, n + 1, *join((n, ids[0], rng.integers(0, 50, side * side)), *moves, (ids[:, exits], n + 1, 10**6))


def densest(rng: Generator, n: int, m: int) -> Network:
    """One step of Goldberg's densest-subgraph search on a power-law graph."""
    name = rng.permutation(n)
    a, b = (name[(n * rng.random(m) ** 2.5).astype(np.int64)] for _ in range(2))
    a, b = a[a != b], b[a != b]
    degree = np.bincount(np.concatenate([a, b]), minlength=n)
    return n + 2, n, n + 1, *join(*terminals(n, 10 * degree - 30 * m // n), (a, b, 10), (b, a, 10))


def dominoes(rng: Generator, side: int, holes: float) -> Network:
    """Tiling a board with holes: a planar bipartite matching."""
    ids = np.arange(side * side).reshape(side, side)
    free, black = rng.random(ids.size) > holes, ((ids // side + ids % side) % 2 == 0).ravel()
    a, b = grid_pairs(ids)
    a, b = a[free[a] & free[b]], b[free[a] & free[b]]
    pull = np.where(black, 1, -1) * free
    return (
        ids.size + 2,
        ids.size,
        ids.size + 1,
        *join(*terminals(ids.size, pull), (np.where(black[a], a, b), np.where(black[a], b, a), 1)),
    )


def fence(rng: Generator, side: int) -> Network:
    """The cheapest cells to block between the middle of a board and its rim: every node is split in two."""
    ids = np.arange(side * side).reshape(side, side)
    a, b = grid_pairs(ids)
    n, middle = 2 * ids.size, slice(2 * side // 5, 3 * side // 5)
    rim = np.concatenate([ids[0], ids[-1], ids[1:-1, 0], ids[1:-1, -1]])
    cells = (2 * ids, 2 * ids + 1, rng.integers(1, 100, ids.shape))
    return (
        n + 2,
        n,
        n + 1,
        *join(
            cells,
            (2 * a + 1, 2 * b, 10**5),
            (2 * b + 1, 2 * a, 10**5),
            (n, 2 * ids[middle, middle] + 1, 10**5),
            (2 * rim + 1, n + 1, 10**5),
        ),
    )


def path_cover(rng: Generator, n: int, degree: int) -> Network:
    """The fewest paths that cover a long acyclic graph."""
    tails = np.repeat(np.arange(n), degree)
    heads = tails + rng.integers(1, 200, tails.size)
    keep, each = heads < n, np.arange(n)
    return (
        2 * n + 2,
        2 * n,
        2 * n + 1,
        *join((2 * n, each, 1), (tails[keep], n + heads[keep], 1), (n + each, 2 * n + 1, 1)),
    )


def shifts(rng: Generator, jobs: int, slots: int) -> Network:
    """Jobs with a length and a window, on time slots with a number of machines."""
    start = rng.integers(0, slots, jobs)
    width = np.minimum(rng.integers(1, 200, jobs), slots - start)
    need = 1 + (width * rng.random(jobs) * 0.9).astype(np.int64)
    tails = np.repeat(np.arange(jobs), width)
    heads = jobs + np.repeat(start - np.cumsum(width) + width, width) + np.arange(tails.size)
    n = jobs + slots
    return (
        n + 2,
        n,
        n + 1,
        *join((n, np.arange(jobs), need), (tails, heads, 1), (jobs + np.arange(slots), n + 1, need.sum() // slots)),
    )


SUITE: dict[str, Recipe] = {
    "pit": (pit, 90, 36),
    "stereo": (stereo, 4, 14),
    "swap": (swap, 8),
    "photo-faint": (photo, "astronaut", 30),
    "evacuation": (evacuation, 50, 120),
    "densest": (densest, 200_000, 800_000),
    "dominoes": (dominoes, 700, 0.05),
    "fence": (fence, 400),
    "path-cover": (path_cover, 200_000, 3),
    "shifts": (shifts, 15_000, 5000),
}
