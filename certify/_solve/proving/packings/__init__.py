"""Cycles and odd families with exact amounts on them, and a greedy way to find some."""
