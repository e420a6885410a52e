"""Results as text, tables, figures and pages. Private: see docs/api.md."""
