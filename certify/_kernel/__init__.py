"""The checker: pure, exact, and importing nothing from the rest of the package.

Start at `judge.py`. Each rule is one function, named as in docs/certificate.md.
"""
