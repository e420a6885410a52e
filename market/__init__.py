"""The public vocabulary of a pool, and reading it from files. Private: see docs/api.md."""
