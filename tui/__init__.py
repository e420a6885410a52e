"""The Textual app. Private: see docs/api.md."""
