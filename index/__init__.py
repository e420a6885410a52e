"""Readers, the evidence check, the store and the matcher. Private: see docs/api.md."""
