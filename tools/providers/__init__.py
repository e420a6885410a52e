"""The outside providers, as the search meets them."""
