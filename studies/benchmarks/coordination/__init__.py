"""The benchmarks of planning: its rounds, its accuracy and its time."""
