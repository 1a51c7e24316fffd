"""Feeding a relaxation with rows: short cycles at first, then longer ones, then odd families."""

from enum import Enum, auto

import numpy as np

from ...._kernel.graph import Indices
from ...reducing.net import Net
from ...running.budget import Budget
from ..packings.rows import Lists, Rows
from .cycles import CycleFinder, Search, Shares
from .ladders import ladders
from .relaxation import Relaxation

_SWEEPS, _NODE_SWEEPS = 20, 80  # in a round at the root, and below it
# Below the root, idle rows with less slack than this stay: the next branch may well need them.
_SLACK = 0.2
# There, families are sought every so many rounds: in a near miss, or if one root row in so many is one.
_FAMILY_ROUNDS, _FEW_FAMILIES = 2, 30
_SEARCH_STEPS = 10  # in a round, for each arc and each entry of a row
_LEAST_SOURCES = 50
_FIRST_TOLL, _LAST_TOLL = 0.1, 1e-6
_FIRST_REACH = 50  # vertices' worth of arcs
_MOST_PER_SOURCE = 100
# A pass that gains less than the first share makes the search wider; the second brings in odd families.
_SLOW, _VERY_SLOW = 1e-2, 5e-4
_TOLL_FALL, _REACH_RISE = 0.6, 1.4
_FINE_TOLL = 1e-3
# Odd families are made of cycles whose shares add up to less than this.
_NEARLY_TIGHT = 1.25
_JITTER = 0.02  # so that each search finds others
_POOL_PER_ROW, _MOST_POOL = 4, 1_000_000


class Place(Enum):
    """Where in a tree a relaxation is, which decides how much work it is worth."""

    ROOT = auto()
    NODE = auto()
    NEAR_MISS = auto()


class Cutter:
    """A round finds rows from some of the sources, and sweeps. A pass is as many as take every source."""

    def __init__(self, net: Net, order: Indices, budget: Budget) -> None:
        self._net, self._budget = net, budget
        self._finder = CycleFinder(net, budget)
        self._random = np.random.default_rng(budget.effort.seed)
        self._sources = _sources(net, order)
        self._waiting = self._sources[:0]
        most = min(net.arc_count // len(self._sources) // 2 + 2, _MOST_PER_SOURCE)
        self._search = Search(_FIRST_TOLL, _FIRST_REACH * net.arc_count // net.vertex_count, most)
        self._steps_per_source = self._search.reach
        self._pool, self._rounds = Rows(), 0
        self._cut_short = self.with_families = self._families_help = False

    @property
    def thorough(self) -> bool:
        """Whether a lack of progress can no longer be put down to a narrow search."""
        return self.with_families and self._search.toll < _FINE_TOLL

    def move_to(self, net: Net, order: Indices) -> None:
        """Go on in a graph that has the same arcs, some perhaps the other way round."""
        if net is not self._net:
            self._pool = self._pool.take(self._pool.avoiding(net.tails != self._net.tails))
            self._net, self._finder = net, CycleFinder(net, self._budget)
            self._sources, self._waiting = _sources(net, order), self._waiting[:0]

    def round(self, relaxation: Relaxation, place: Place) -> bool:
        """True if it ends a pass."""
        at_root = place is Place.ROOT
        steps = _SEARCH_STEPS * (len(relaxation.rows.loaded.arcs) + self._net.arc_count)
        if not len(self._waiting):
            self._waiting, self._cut_short = self._random.permutation(self._sources), False
        count = max(steps // self._steps_per_source, _LEAST_SOURCES)
        sources, self._waiting = np.sort(self._waiting[:count]), self._waiting[count:]
        found = self._finder.through(sources, relaxation.shares, self._search)
        self._steps_per_source = found.steps // len(sources) + 1
        self._cut_short |= found.cut_short > 0
        rows = [Rows.of_cycles(found.cycles)]
        self._rounds += 1
        if at_root:
            self._families_help = _FEW_FAMILIES * (relaxation.rows.needs > 1).sum() > len(relaxation.rows)
        wanted = self._families_help or place is Place.NEAR_MISS
        if self.with_families and (at_root or (wanted and self._rounds % _FAMILY_ROUNDS == 0)):
            pool = self._nearly_tight(sources, relaxation.rows, relaxation.shares)
            rows.append(ladders(pool, relaxation.shares, self._random, steps, self._budget))
        relaxation.renew(Rows.joined(rows), 0 if at_root else _SLACK)
        relaxation.sweep(_SWEEPS if at_root else _NODE_SWEEPS)
        return not len(self._waiting)

    def adapt(self, before: float, after: float) -> None:
        """Given what the relaxation was worth on either side of a pass."""
        if after - before > _SLOW * abs(after):
            return
        toll, reach = max(self._search.toll * _TOLL_FALL, _LAST_TOLL), self._search.reach
        self._search = self._search._replace(
            toll=toll, reach=int(reach * _REACH_RISE) if self._cut_short else reach
        )
        self.with_families |= after - before <= _VERY_SLOW * abs(after) and toll < 10 * _FINE_TOLL

    def _nearly_tight(self, sources: Indices, rows: Rows, shares: Shares) -> Lists:
        """Rows of several cycles displace the single ones that they are made of, so those are kept apart."""
        search = self._search._replace(most=4 * self._search.most, longest=_NEARLY_TIGHT, wear=0.0)
        lengths = np.where(shares < 1, shares, _NEARLY_TIGHT)  # removed arcs stay out
        jittered = lengths + self._random.random(len(shares)) * _JITTER
        found = Rows.of_cycles(self._finder.through(sources, jittered, search).cycles)
        pool = Rows.joined([self._pool, found, rows.take(np.flatnonzero(rows.needs == 1))])
        sums = pool.loaded.sums(lengths)
        chosen = np.unique(pool.keys, return_index=True)[1]
        most = min(_POOL_PER_ROW * len(rows), _MOST_POOL) + len(rows)
        if len(chosen) > most:
            chosen = chosen[np.sort(np.argsort(sums[chosen], kind="stable")[:most])]
        self._pool = pool.take(chosen)
        self._budget.steps -= 8 * len(pool.loaded.arcs)
        return pool.loaded.take(chosen[sums[chosen] < _NEARLY_TIGHT])


def _sources(net: Net, order: Indices) -> Indices:
    """Vertices of which every cycle has one."""
    return np.flatnonzero(np.bincount(net.heads[net.backward(order)]))
