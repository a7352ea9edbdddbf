"""Turns the grammar, lexicons, dictionary and rules into tables. Runs at build time only."""
