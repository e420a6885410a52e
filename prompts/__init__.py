"""The texts sent to language models."""
