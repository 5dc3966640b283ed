"""Worst cases from the literature, of the kind that contest hacks use."""

import numpy as np
from numpy.random import Generator

from networks import INF, Network, Recipe, join


def hubs(_rng: Generator, k: int, rounds: int) -> Network:
    """Zadeh (1972): a k x k unit core that two chains turn round again and again, through four hubs."""
    left, right, hub = np.arange(k), k + np.arange(k), 2 * k + np.arange(4)
    feed = 2 * k + 4 + np.arange(2 * rounds - 1)
    drain, turn = feed + feed.size, np.arange(rounds) % 2
    chains = (feed[:-1], feed[1:], INF), (drain[1:], drain[:-1], INF)
    taps = (feed[::2], hub[turn], k * k), (hub[2 + turn], drain[::2], k * k)
    spokes = (hub[0], left, INF), (hub[1], right, INF), (right, hub[2], INF), (left, hub[3], INF)
    return int(drain[-1]) + 1, int(feed[0]), int(drain[0]), *join(*chains, *taps, *spokes, (left[:, None], right, 1))


def seesaw(_rng: Generator, k: int) -> Network:
    """Cheriyan and Maheshwari (1989): two hubs, with many thin routes and a wide one, drain in turn into a line."""
    first, second, hub, source = np.arange(k), k + np.arange(k), [2 * k, 2 * k + 1], 2 * k + 2
    line = source + 1 + np.arange(8 * k)
    routes = (hub[0], first, INF), (first, second, np.where(first == k - 1, INF, 1)), (second, hub[1], INF)
    taps = (hub[1], line[::8], k), (hub[0], line[4::8], k)
    return (
        int(line[-1]) + 1,
        source,
        int(line[0]),
        *join((source, hub[0], INF), *routes, (line[1:], line[:-1], INF), *taps),
    )


def comb(_rng: Generator, k: int) -> Network:
    """One long path with a unit arc from each node to the sink: every path length occurs once."""
    spine = np.arange(k)
    return k + 1, 0, k, *join((spine[:-1], spine[1:], k), (spine, k, 1))


SUITE: dict[str, Recipe] = {
    "hubs": (hubs, 160, 1100),
    "hubs-wide": (hubs, 540, 900),
    "seesaw": (seesaw, 1500),
    "comb": (comb, 200_000),
}
