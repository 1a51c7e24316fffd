"""Solvers. The checker believes none of them."""
