"""The design sheet of a problem: a live calculation laid out as a Solver model, and its reading.

Importing this package does not load openpyxl.
"""

from weldopt.case import Case
from weldopt_workbooks.cells import FunctionTable
from weldopt_workbooks.design_sheet.reading import FilledSheet, read_design_sheet
from weldopt_workbooks.design_sheet.solving import tampering, unmet_checks
from weldopt_workbooks.formats import FORMAT_VERSION

__all__ = [
    "FORMAT_VERSION",
    "FilledSheet",
    "design_sheet_bytes",
    "read_design_sheet",
    "tampering",
    "unmet_checks",
]


def design_sheet_bytes(case: Case, functions: FunctionTable, plain: bool = False) -> bytes:
    """A workbook with cached values. A `plain` one has native formulas only, so it needs no add-in."""
    from weldopt_workbooks.design_sheet import writing

    return writing.design_sheet_bytes(case, functions, plain)
