"""Whoever trades in a market, as a model: what firms, quotes and emergency supply all have."""
