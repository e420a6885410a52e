"""The commands of `openpool benchmark`."""
