"""Deciding exactly whether a peeling's ledger meets the bound."""

import sys

import numpy as np

from .._kernel.bounds import bounds_of
from .._kernel.graph import Indices
from .._kernel.ledger import peeled_weights
from .net import Net


def ledger_total(net: Net, peeling: Indices) -> int:
    outs, ins = peeled_weights(net, peeling)
    return int(np.abs(outs - ins).sum())


def meets_bound(net: Net, total: int) -> bool:
    # Σ w2(v) is at most twice the net weight, which settles most graphs without a square root.
    if 9 * total**2 >= 2 * net.total**2:
        return True
    return bounds_of(net).w2.standing(net.value(total), sys.maxsize).status != "missed"
