"""One verified workbook for each project of a table or a folder."""
