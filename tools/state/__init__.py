"""A run as data: its inputs, its events, and what they add up to."""
