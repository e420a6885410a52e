"""Each table of a case, read into the market's vocabulary."""
