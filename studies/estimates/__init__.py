"""From stored measures to shares, net values and their intervals."""
