"""The words that every page and screen shares."""
