"""Finding lower-bound proofs: cycle packings, and branch-and-cut trees that have packings at their leaves.

All of it works on net weights, counted in units of the gcd of the graph's weights. `writing` turns the
results into proofs about the graph itself.
"""
