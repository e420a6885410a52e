"""The testbed, the batch runner and the studies. Private: see docs/api.md."""
