"""The rows of the cycle LP, in arrays because there may be millions.

A row is an odd number k of cycles, mostly one. An arc that they take c times is in the row ⌈c/2⌉ times, and
every feedback arc set holds (k+1)/2 of the row's arcs, counted so: that is the row's need.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate

import numpy as np

from ...._kernel.graph import Indices, Integers, Mask
from ...._kernel.groups import is_new, owners, starts_of

ARC = np.uint32  # half the memory, and a compiled loop need not look for a negative index
# A block of 2 to the first power arcs fits the processor's cache.
_BLOCK_BITS, _HASH_BITS = 15, 40
_MIXERS = np.uint64(0x9E3779B97F4A7C15), np.uint64(0xBF58476D1CE4E5B9)


def _none(dtype: type = np.int64) -> Integers:
    return np.zeros(0, dtype=dtype)


@dataclass(frozen=True, slots=True)
class Lists:
    """List `i` is `arcs[starts[i] : starts[i + 1]]`."""

    arcs: Integers = field(default_factory=lambda: _none(ARC))
    starts: Indices = field(default_factory=lambda: np.zeros(1, dtype=np.int64))

    def __len__(self) -> int:
        return len(self.starts) - 1

    @property
    def sizes(self) -> Indices:
        return self.starts[1:] - self.starts[:-1]

    def take(self, chosen: Indices) -> "Lists":
        starts = np.zeros(len(chosen) + 1, dtype=np.int64)
        if not len(self.arcs):
            return Lists(self.arcs, starts)
        sizes = self.starts[1:][chosen] - self.starts[chosen]
        sizes.cumsum(out=starts[1:])
        positions = (self.starts[chosen] - starts[:-1]).repeat(sizes)
        positions += np.arange(len(positions))
        return Lists(self.arcs.take(positions), starts)

    def holding(self, arcs: Integers) -> "Lists":
        """Lists of the same sizes."""
        return Lists(arcs.astype(ARC), self.starts)

    def sums(self, values: Integers) -> Integers:
        """Of the values of each list's arcs. No list may be empty."""
        return np.add.reduceat(values.take(self.arcs), self.starts[:-1])

    @staticmethod
    def joined(parts: "Sequence[Lists]") -> "Lists":
        if len(parts) <= 1:
            return parts[0] if parts else Lists()
        offsets = accumulate((len(part.arcs) for part in parts), initial=0)
        stops = [part.starts[1:] + offset for part, offset in zip(parts, offsets, strict=False)]
        return Lists(
            np.concatenate([part.arcs for part in parts]), np.concatenate([parts[0].starts[:1], *stops])
        )

    @staticmethod
    def written(arcs: Integers, starts: Indices, count: int) -> "Lists":
        """A copy of the first lists in a loop's buffers."""
        return Lists(arcs[: starts[count]].astype(ARC), starts[: count + 1].copy())


@dataclass(frozen=True, slots=True)
class Rows:
    loaded: Lists = field(default_factory=Lists)  # a single cycle's arcs in sequence; else ascending
    needs: Indices = field(default_factory=_none)
    # A row's cycles end to end, if it has several. Arc a is 2a + 1 where it starts a cycle, and else 2a.
    families: Lists = field(default_factory=Lists)
    keys: Indices = field(default_factory=_none)  # equal for equal rows, and hardly ever for others

    def __len__(self) -> int:
        return len(self.needs)

    @property
    def cycle_count(self) -> int:
        return 2 * int(self.needs.sum()) - len(self)

    @staticmethod
    def of_cycles(cycles: Lists) -> "Rows":
        needs = np.ones(len(cycles), dtype=np.int64)
        return Rows(cycles, needs, Lists(starts=np.zeros_like(cycles.starts)), _keys(cycles, needs))

    @staticmethod
    def of_families(cycles: Lists, families: Lists) -> "Rows":
        """Each family lists an odd number of the cycles, three or more."""
        members = cycles.take(families.arcs.astype(np.int64))
        marked = Lists(2 * members.arcs, members.starts[families.starts])
        marked.arcs[members.starts[:-1]] += 1
        steps = np.sort(owners(marked.starts) << 32 | members.arcs)
        positions = np.arange(len(steps))
        steps = steps[(positions - np.maximum.accumulate(positions * is_new(steps))) % 2 == 0]
        loaded = Lists(steps.astype(ARC), starts_of(np.bincount(steps >> 32, minlength=len(families))))
        needs = (families.sizes + 1) // 2
        return Rows(loaded, needs, marked, _keys(loaded, needs))

    @staticmethod
    def joined(parts: "Sequence[Rows]") -> "Rows":
        if len(parts) == 1:
            return parts[0]
        return Rows(
            Lists.joined([part.loaded for part in parts]),
            np.concatenate([part.needs for part in parts]),
            Lists.joined([part.families for part in parts]),
            np.concatenate([part.keys for part in parts]),
        )

    def take(self, chosen: Indices) -> "Rows":
        return Rows(
            self.loaded.take(chosen), self.needs[chosen], self.families.take(chosen), self.keys[chosen]
        )

    def avoiding(self, arcs: Mask) -> Indices:
        """The rows that hold none of these."""
        return np.flatnonzero(self.loaded.sums(arcs) == 0)

    def cycles(self) -> Lists:
        """Those of the rows that have one, and then those of the others."""
        marked = self.families.arcs
        members = Lists(marked >> 1, np.append(np.flatnonzero(marked & 1), len(marked)))
        return Lists.joined([self.loaded.take(np.flatnonzero(self.needs == 1)), members])


def _keys(loaded: Lists, needs: Indices) -> Indices:
    """In their order a sweep stays in the processor's cache, and meets rows of one length together."""
    mixed = (loaded.arcs.astype(np.uint64) + np.uint64(1)) * _MIXERS[0]
    mixed ^= mixed >> np.uint64(29)
    mixed *= _MIXERS[1]
    hashes = np.add.reduceat(mixed >> np.uint64(64 - _HASH_BITS), loaded.starts[:-1]).astype(np.int64) + needs
    blocks = np.minimum.reduceat(loaded.arcs, loaded.starts[:-1]).astype(np.int64) >> _BLOCK_BITS
    keys: Indices = (64 * blocks + np.minimum(loaded.sizes, 63)) << _HASH_BITS | hashes % 2**_HASH_BITS
    return keys
