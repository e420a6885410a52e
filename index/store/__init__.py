"""The persistent index."""
