"""The cycle LP in floating point: two methods for it, and the searches for its rows."""
