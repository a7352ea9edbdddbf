"""Runs compiled selection and transfer rules."""
