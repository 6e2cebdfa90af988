"""Builds workbooks, reads them back, and compares them with the reference."""
