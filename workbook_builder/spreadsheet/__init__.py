"""Spreadsheet files as plain data: addresses, cells and defined names, read within stated limits."""
