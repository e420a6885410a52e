"""A study's results as text, files and a page."""
