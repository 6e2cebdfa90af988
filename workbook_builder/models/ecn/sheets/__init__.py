"""The ECN model as live formulas. Sources are sections, equations and tables of Herman (2002)."""
