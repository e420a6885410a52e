"""From a user's files to a case, and back. Private: see docs/api.md."""
