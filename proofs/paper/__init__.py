"""The claims of Zhou's paper: one module for each result, numbered in the paper's order.

The notation is in proofs/symbols.py. A claim's name is its module's name without the number, then its own.
"""
