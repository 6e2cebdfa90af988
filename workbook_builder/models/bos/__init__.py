"""Balance-of-system costs (Maness, Maples and Smith 2017)."""
