"""Equations with named variables, and those of days and quotes. They know nothing of firms."""
