"""A model for Workbook Builder."""
