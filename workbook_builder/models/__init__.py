"""The models that come with Workbook Builder, one folder each."""
