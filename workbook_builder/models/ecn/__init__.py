"""Transport and installation costs of an offshore wind farm, after Herman (2002), ECN-I--02-002."""
