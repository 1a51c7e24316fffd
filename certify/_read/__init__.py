"""Readers: files and Python objects to graphs, orders and arc sets."""
