"""The gate: generate graphs, run a solver outside this process, judge with the kernel, shrink what fails.

Start at `search.py`.
"""
