"""Lifecycle costs and the cost of energy (Almasi 2014)."""
