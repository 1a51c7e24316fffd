"""Branch and cut on one strong component."""
