"""Firms that answer over HTTP."""
