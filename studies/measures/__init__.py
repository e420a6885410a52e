"""What is computed once in each episode and stored: its benchmarks, checks and searches."""
