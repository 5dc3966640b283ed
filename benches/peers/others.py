"""Networks that guard against tuning to one generator: more grids, and the others reversed or shuffled."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

import classic
import jobs
import traps
from networks import Array, Network, Recipe, grid_pairs, join, terminals


def cube_pairs(side: int) -> tuple[Array, Array, Array]:
    """A cube of nodes, and both ends of each 6-neighbour pair."""
    ids = np.arange(side**3).reshape(side, side, side)
    a, b = grid_pairs(ids)
    return ids, np.concatenate([a, ids[:-1].ravel()]), np.concatenate([b, ids[1:].ravel()])


def volume(rng: Generator, side: int, bond: int) -> Network:
    """A 3-D grid in which every node is pulled towards one terminal."""
    ids, a, b = cube_pairs(side)
    n, pull = ids.size, rng.integers(-100, 101, ids.size)
    bonds = [(*ends, rng.integers(1, bond, a.size)) for ends in ((a, b), (b, a))]
    return n + 2, n, n + 1, *join(*terminals(n, pull), *bonds)


def cube(rng: Generator, side: int) -> Network:
    """A 3-D grid, crossed from one face to the opposite one."""
    ids, a, b = cube_pairs(side)
    n = ids.size
    bonds = [(*ends, rng.integers(1, 1000, a.size)) for ends in ((a, b), (b, a))]
    return n + 2, n, n + 1, *join((n, ids[0], 10**5), (ids[-1], n + 1, 10**5), *bonds)


def roads(rng: Generator, side: int, town: int) -> Network:
    """A grid with gaps and four kinds of road, crossed between two towns, or from side to side."""
    ids = np.arange(side * side).reshape(side, side)
    a, b = grid_pairs(ids)
    keep = rng.random(a.size) < 0.75
    a, b, n = a[keep], b[keep], ids.size
    width = rng.choice([10, 20, 50, 200], a.size)
    towns = [ids[at : at + town, at : at + town] for at in (side // 4, 3 * side // 4)]
    start, end = towns if town else (ids[:, 0], ids[:, -1])
    return n + 2, n, n + 1, *join((n, start, 10**5), (end, n + 1, 10**5), (a, b, width), (b, a, width))


def mesh(rng: Generator, side: int) -> Network:
    """A grid with one arc for each pair of neighbours, for a cut tree."""
    a, b = grid_pairs(np.arange(side * side).reshape(side, side))
    return side * side, 0, side * side - 1, *join((a, b, rng.integers(1, 100, a.size)))


def reverse(rng: Generator, family: Callable[..., Network], *arguments: int | str) -> Network:
    """Every arc turned round, and the terminals swapped."""
    n, s, t, tails, heads, capacities = family(rng, *arguments)
    return n, t, s, heads, tails, capacities


def shuffle(rng: Generator, family: Callable[..., Network], *arguments: int | str) -> Network:
    """Node names and edge order at random."""
    n, s, t, tails, heads, capacities = family(rng, *arguments)
    name, order = rng.permutation(n), rng.permutation(tails.size)
    return n, int(name[s]), int(name[t]), name[tails[order]], name[heads[order]], capacities[order]


STRUCTURED = {
    name: recipe
    for name, recipe in (classic.SUITE | jobs.SUITE | traps.SUITE).items()
    if recipe[0] not in (classic.uniform, classic.scale_free)
}
GRIDS: dict[str, Recipe] = {
    "volume": (volume, 64, 60),
    "volume-faint": (volume, 64, 20),
    "cube": (cube, 56),
    "roads-across": (roads, 600, 0),
    "roads-towns": (roads, 700, 20),
}
TREES: dict[str, Recipe] = {"tree-random": (classic.uniform, 4000, 20_000), "tree-grid": (mesh, 64)}
REVERSED: dict[str, Recipe] = {f"{name}-reversed": (reverse, *recipe) for name, recipe in STRUCTURED.items()}
SHUFFLED: dict[str, Recipe] = {f"{name}-shuffled": (shuffle, *recipe) for name, recipe in STRUCTURED.items()}
