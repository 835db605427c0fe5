"""Inputs whose number format shows another unit than the one in which they are read."""

import re
from collections.abc import Iterator
from xml.sax.saxutils import unescape

from weldopt.errors import InputError
from weldopt.units import unit_factor
from weldopt_workbooks.edits.places import Places
from weldopt_workbooks.edits.recorded import recorded_layout
from weldopt_workbooks.engine.addresses import Address
from weldopt_workbooks.files import read_part
from weldopt_workbooks.tables.sheets import open_workbook, unit_in_format


def shown_units(data: bytes, places: Places) -> list[str]:
    codes = re.findall(r'formatCode="([^"]*)"', read_part(data, "xl/styles.xml").decode(errors="replace"))
    if not any(unit_in_format(unescape(code, {"&quot;": '"'})) for code in codes):
        return []  # as nearly always, so that the workbook is not read again
    workbook, found = open_workbook(data, "The workbook", data_only=True), {}
    for name, cell, unit in _entries(places):
        if places.is_filled(cell) and not places.text(cell):
            shown = unit_in_format(workbook[cell.sheet].cell(cell.row, cell.column).number_format or "")
            if shown and name not in found and not _is_same_unit(shown, unit):
                found[name] = (
                    f"{cell} is formatted to show {shown}, but {name} is read in "
                    f"{unit or 'plain numbers'}. Clear its format, and check its value."
                )
    return list(found.values())


def _entries(places: Places) -> Iterator[tuple[str, Address, str]]:
    """The name, place and unit of each cell that the user fills in."""
    layout = recorded_layout(places)
    for name, unit in (entry for column in layout.columns for entry in (column.units or {}).items()):
        if cell := places.cell(name):
            yield name, cell, unit
    for name, table in layout.tables.items():
        block = places.block(name)
        if block and block.shape[1] == len(table.units) and name != "inputs":  # each input has its name
            yield from ((name, cell, table.units[cell.column - block.left]) for cell in block.cells())


def _is_same_unit(shown: str, unit: str) -> bool:
    try:
        return unit_factor(shown, unit, "") == 1
    except InputError:
        return False
