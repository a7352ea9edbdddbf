"""Apertium's stream format."""
