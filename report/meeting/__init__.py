"""The report for a meeting: a page, a workbook, and an extract of both for each firm."""
