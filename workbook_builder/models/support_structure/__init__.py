"""The cost of a monopile against that of a jacket (Gancedo 2011)."""
