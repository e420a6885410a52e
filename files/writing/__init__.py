"""A case as a folder or a workbook."""
