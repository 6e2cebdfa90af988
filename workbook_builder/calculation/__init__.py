"""Calculates users' formulas: the copy that the engines get, the one rule of trust, and running scenarios."""
