"""Optimisation problems as matrices, and their solvers. They know nothing of firms."""
