"""The equations of trades and quotes."""
