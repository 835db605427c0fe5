"""A cell that no longer holds what weldopt wrote in it."""

import re
from collections.abc import Callable

from weldopt.errors import shorten
from weldopt_workbooks.edits.places import Places
from weldopt_workbooks.engine.addresses import Address, Block
from weldopt_workbooks.engine.references import Context
from weldopt_workbooks.engine.syntax import Call, Literal, Name, Node, Operation, Reference

_SAME_UNITS = {"": ("-", "–"), "MPa": ("N/mm²", "N/mm2"), "N·mm": ("Nmm",), "mm²": ("mm2",)}
_ARRAY_ITEM = re.compile(r'"(?:[^"]|"")*"|[^\s,;{}]+|[,;]')


def lost_formula(places: Places, cell: Address | None, what: str) -> str:
    """Words for a cell, such as `the step chi`, whose formula is gone or is another."""
    if cell is None:
        return f"{what} was deleted"
    if cell in places.book.formulas:
        return f"{cell}, {what}, has another formula"
    return f"{cell}, {what}, {_content(places, cell)} in place of its formula"


def changed_text(places: Places, cell: Address | None, what: str, expected: str) -> str | None:
    """Words for a label, such as a unit, unless it still reads as expected."""
    if cell is None:
        return f"{what} was deleted"
    if reads_as(places, cell, expected):
        return None
    own = f'"{shorten(expected)}"' if expected else "nothing"
    return f"{cell}, {what}, {_content(places, cell)} in place of {own}, and no unit is converted"


def reads_as(places: Places, cell: Address, expected: str) -> bool:
    words = str(places.book.constants.get(cell, "")).casefold().split()
    is_same = any(words == each.casefold().split() for each in spellings(expected))
    return is_same and cell not in places.book.formulas


def spellings(text: str) -> tuple[str, ...]:
    """A unit, or the lack of one, as a user may retype it without changing its meaning."""
    return (text, *_SAME_UNITS.get(text, ()))


def _content(places: Places, cell: Address) -> str:
    if cell in places.book.formulas:
        return "holds a formula"
    value = places.book.constants.get(cell)
    if value is None:
        return "is empty"
    return f"holds {value:g}" if isinstance(value, float) else f'holds "{shorten(str(value))}"'


def canonical(places: Places, node: Node, context: Context, cells: Callable[[Block], str] = str) -> str:
    """A formula in a spelling that no program changes by saving it. `cells` spells each reference."""

    def spelled(node: Node) -> str:
        match node:
            case Literal(text):
                return "".join(map(_literal, _ARRAY_ITEM.findall(text)))
            case Call("TRUE" | "FALSE" as truth, ()):
                return truth
            case Call("SINGLE", (operand,)) | Operation("@", (operand,)):
                return spelled(operand)
            case Call(head, parts) | Operation(head, parts):
                return f"{head}({','.join(map(spelled, parts))})"
            case Name(_, name):
                return name.casefold()
            case Reference() if block := places.block_of(node, context):
                return cells(block)
        return repr(node)

    try:
        return spelled(node)
    except RecursionError:  # nothing that weldopt writes is so deep
        return ""


def _literal(text: str) -> str:
    try:
        return f"{float(text):.10g}"  # programs write 15 or 17 digits
    except ValueError:
        return text
