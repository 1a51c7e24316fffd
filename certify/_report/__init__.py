"""Evidence for other people: HTML pages and bundles."""
