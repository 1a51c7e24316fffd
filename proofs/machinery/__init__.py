"""From a claim's text to the verdicts of sympy, z3, cvc5 and the spot checks. Start at `check.py`."""
