"""The second checker. It is copied into bundles; nothing in `certify` runs it."""
