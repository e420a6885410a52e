"""The commands of a firm that keeps its model at home."""
