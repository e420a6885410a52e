"""The six steps of the loop, contact policies and desks. Private: see docs/api.md."""
