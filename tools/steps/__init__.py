"""The six steps of the paper's Algorithm 1. Each returns one event, and changes nothing."""
