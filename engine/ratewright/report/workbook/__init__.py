"""Writes a calculation as a workbook of live formulas.

`layout` gives every value a cell, `formulas` translates each checked formula row by row, `contents` decides what
each cell holds, and `assembly` writes the sheets.
"""

from ratewright.report.workbook.assembly import workbook_bytes

__all__ = ["workbook_bytes"]
