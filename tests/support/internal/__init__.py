"""The private names that tests use, by layer. A move in the source changes only these files."""
