"""Finds providers for a need that is typed in plain words."""
