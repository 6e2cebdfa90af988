"""Carries a user's own work from an edited workbook into a regenerated one, and lists what it cannot carry."""
