"""`certify audit`: many answers from one manifest."""
