"""What each node of a lower bound's proofs does with each pair, and what it may assume of it."""

from typing import NamedTuple

import numpy as np

from .forest import Forest
from .graph import UNKNOWN, Graph, Indices, Integers, Mask, run_starts
from .groups import is_new, owners, sorted_with_owners, starts_of, sums_between


class Uses(NamedTuple):
    """A row for each pair and each node that uses it, sorted by pair and then by node."""

    pair: Indices
    node: Indices
    load: Integers  # over the node's denominator
    exists: Mask
    weight: Integers  # scaled
    rotated: Mask  # the node's proof is a rotation
    kept: Mask  # by the problem, unless the proof is a rotation; or by a branch above
    removed: Mask  # by a branch above
    forward: Mask  # by a comparison or a rotation above
    split: Mask  # a branch or a comparison above is on the pair


def uses_of(graph: Graph, kept: "Mask | None", forest: Forest) -> Uses:
    pair, node, load = _loads(forest)
    known = np.arange(len(forest.labels))
    known[graph.vertex_count :] = UNKNOWN
    start, stop = graph.arcs_between(*(known[ends] for ends in np.divmod(pair, len(forest.labels))))

    def over_arcs(values: Integers) -> Integers:
        running = starts_of(values[graph.by_pair[0]])
        sums: Integers = running[stop] - running[start]
        return sums

    rotated = forest.is_rotation[forest.roots][forest.proof][node]
    is_kept, removed, forward, split = _under_splits(forest, pair, node)
    if kept is not None:
        is_kept |= (over_arcs(kept) > 0) & ~rotated
    tails, heads = np.divmod(pair[rotated], len(forest.labels))
    forward[rotated] |= (tails == forest.leader[forest.roots][forest.proof[node[rotated]]]) & (tails != heads)
    weight = over_arcs(graph.weights)
    return Uses(pair, node, load, start < stop, weight, rotated, is_kept, removed, forward, split)


def _loads(forest: Forest) -> tuple[Indices, Indices, Integers]:
    """An entry that takes a pair c times loads it with amount·⌈c/2⌉: its 1st, 3rd, 5th... steps pay."""
    entry_steps = forest.step_starts[forest.cycle_starts]
    pair, entry = sorted_with_owners(forest.pairs(), entry_steps)
    again = np.flatnonzero((pair[1:] == pair[:-1]) & (entry[1:] == entry[:-1])) + 1
    runs = np.append(run_starts(again - np.arange(len(again))), len(again))
    second_fourth_sixth = again[(np.arange(len(again)) - runs[owners(runs)]) % 2 == 0]
    shares = forest.numerators[entry]
    shares[second_fourth_sixth] = 0
    node = np.take(owners(forest.entry_starts), entry, out=entry, mode="clip")
    rows = np.flatnonzero(is_new(pair) | is_new(node))
    return pair[rows], node[rows], sums_between(shares, np.append(rows, len(pair)))


def _under_splits(forest: Forest, pair: Indices, node: Indices) -> tuple[Mask, Mask, Mask, Mask]:
    """Whether each row is kept, removed, forward and split, by the last split on its pair before it.

    A split is a branch or a comparison. The last is the only one on the pair that the row can be under,
    unless one is under another. And then one is under the last before it, so `branch_is_fresh` fails.
    """
    kept, removed, forward, split = np.zeros((4, len(pair)), dtype=bool)
    splits = np.flatnonzero(forest.is_split[node])
    rows = np.flatnonzero(np.isin(pair, pair[splits]))
    earlier = np.searchsorted(splits, rows)
    rows, last = rows[earlier > 0], splits[earlier[earlier > 0] - 1]
    under = (pair[last] == pair[rows]) & (node[rows] < forest.end[node[last]])
    rows, above = rows[under], node[last[under]]
    first_side, by_branch = node[rows] < forest.end[above + 1], forest.is_branch[above]
    kept[rows], removed[rows], split[rows] = by_branch & ~first_side, by_branch & first_side, True
    forward[rows] = ~by_branch & (first_side == (pair[rows] // len(forest.labels) == forest.leader[above]))
    return kept, removed, forward, split
