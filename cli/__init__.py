"""The command line: parse, call, print. Private: see docs/api.md."""
