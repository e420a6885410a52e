"""The firms' private models."""
