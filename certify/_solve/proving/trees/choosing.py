"""Choosing the arc on which to split a node."""

import numpy as np

from ...._kernel.graph import Mask
from ...reducing.net import Net
from ..lp.cycles import Shares
from ..lp.relaxation import Relaxation

_FRACTIONAL = 0.02
_TRIALS, _TRIAL_SWEEPS = 12, 20


def is_fractional(shares: Shares) -> Mask:
    return np.minimum(shares, 1 - shares) > _FRACTIONAL


def arc_to_split(net: Net, free: Mask, shares: Shares, relaxation: Relaxation | None) -> int:
    """The free arc that promises most on both sides. The likeliest are tried, if there is a relaxation.

    Only keeping is tried. The other side gains from cycles that no row has yet, so its share stands for it.
    """
    arcs = np.flatnonzero(free & is_fractional(shares))
    if relaxation is None or not len(arcs):
        listed: list[int] = (arcs if len(arcs) else np.flatnonzero(free)).tolist()
        return max(listed, key=lambda arc: (shares[arc] > 0.25, net.weights[arc]))
    likely = relaxation.costs * (shares * (1 - shares)) ** 2 * relaxation.rows_carried()
    arcs = arcs[np.argsort(-likely[arcs], kind="stable")[:_TRIALS]]
    rises = relaxation.rises_on_keeping(arcs, _TRIAL_SWEEPS)
    return int(arcs[np.argmax(rises * (1 - shares[arcs]))])
