"""A finished plan: its transfers, costs and payments."""
