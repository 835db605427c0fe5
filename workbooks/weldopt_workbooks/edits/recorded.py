"""What each format of sheet holds as weldopt writes it, and the formulas and units that differ from that.

`records/` has a file for each format, with a digest of each named formula, each unit, and the layout.
"""

import hashlib
import json
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from weldopt_workbooks.edits.alteration import canonical, changed_text, lost_formula, reads_as
from weldopt_workbooks.edits.layout import Column, Layout, Table
from weldopt_workbooks.edits.places import Places
from weldopt_workbooks.engine.addresses import Address, Block
from weldopt_workbooks.formats import FORMAT_VERSION

_LARGEST_RANGE, _FARTHEST_UNIT = 500, 6


def record_file(version: int) -> Path:
    return Path(__file__).with_name("records") / f"format_{version}.json"


def record_key(places: Places) -> str:
    """The kind and the rule set of a sheet."""
    kind = places.constant("weldopt_sheet")
    rules = "" if kind in ("fatigue", "section") else places.constant("rules")
    return f"{kind} {rules}".strip().casefold()


def recorded_layout(places: Places) -> Layout:
    found = _record(places).get("layout", {"columns": [], "tables": {}})
    tables = {name: Table(**table) for name, table in found["tables"].items()}
    return Layout([Column(**column) for column in found["columns"]], tables)


class Digests:
    """A digest covers a formula and the helper cells that it reads, but not where any of them lies."""

    def __init__(self, places: Places) -> None:
        self._places = places
        self._known: dict[Address, str] = {}
        self._typed: dict[Address, Address] = {}
        helper = places.cell("inputs_ok")
        self._helper_sheet = helper.sheet if helper else None

    def __call__(self, cell: Address) -> str:
        if cell not in self._known:
            self._known[cell] = ""  # ends a circle
            if formula := self._places.formula(cell):
                text = canonical(self._places, *formula, lambda block: self._read(cell, block))
                self._known[cell] = hashlib.sha256(text.encode(errors="replace")).hexdigest()[:8]
        return self._known[cell]

    def typed_helper(self, cell: Address) -> Address | None:
        """A helper cell behind a formula that has none itself."""
        return self._typed.get(cell)

    def _read(self, reader: Address, block: Block) -> str:
        if block.size > _LARGEST_RANGE:
            return "range"
        cells = [cell for cell in block.cells() if block.size == 1 or self._places.is_filled(cell)]
        digests = ",".join(map(self, cells))
        for cell in cells if block.sheet == self._helper_sheet else ():
            if typed := self._typed.get(cell) if self(cell) else cell:
                self._typed[reader] = typed
        return f"[{digests}]"


def recorded_alterations(places: Places) -> Iterator[str]:
    record = _record(places)
    digest = Digests(places)
    for name, known in record.get("formulas", {}).items():
        cell = places.cell(name)
        if not places.has(name) or (cell and digest(cell) in known.split()):
            continue
        if cell and (helper := digest.typed_helper(cell)):
            yield lost_formula(places, helper, "a helper cell")
        elif cell in places.book.formulas:
            yield f"{cell}, named {name}, or a helper cell that it reads, has another formula"
        else:
            yield lost_formula(places, cell, f"named {name}" if cell else f"the cell named {name}")
    yield from filter(None, _unit_alterations(places, record.get("units", {})))
    for name in record.get("copies", ()):
        block = places.block(name)
        if typed := [cell for cell in places.book.constants if block and block.overlap(Block.at(cell))]:
            yield lost_formula(places, typed[0], f"in {name}")


def _unit_alterations(places: Places, units: Mapping[str, str]) -> Iterator[str | None]:
    cells = {name: cell for name in units if (cell := places.cell(name))}

    def beside(name: str, offset: int) -> Address:
        return cells[name]._replace(column=cells[name].column + offset)

    # The user may have inserted columns, so the units are where most of them are found.
    offsets = range(1, _FARTHEST_UNIT)
    found = Counter(n for n in offsets for name in cells if reads_as(places, beside(name, n), units[name]))
    offset = max(offsets, key=found.__getitem__)
    for name in cells:
        yield changed_text(places, beside(name, offset), f"the unit of {name}", units[name])


def _record(places: Places) -> dict[str, Any]:
    version = places.constant("weldopt_format")
    if isinstance(version, float) and version in range(1, FORMAT_VERSION + 1):
        return _records(int(version)).get(record_key(places), {})
    return {}


@cache
def _records(version: int) -> dict[str, dict[str, Any]]:
    records: dict[str, dict[str, Any]] = json.loads(record_file(version).read_text(encoding="utf-8"))
    return records
