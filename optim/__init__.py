"""Firm models, the exact master and the exchange. Private: see docs/api.md."""
