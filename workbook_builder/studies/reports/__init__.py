"""The sheets and charts of each study's workbook."""
