"""Numbers as people type them, with decimal commas, grouped digits and units."""

import math
import re
import unicodedata

from weldopt.errors import InputError, shorten

_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": 1e3, "in": 25.4, "ft": 304.8}
_FORCES = {"N": 1.0, "kN": 1e3, "MN": 1e6, "lbf": 4.4482216152605, "kip": 4448.2216152605}
_ENERGIES = {"J": 1.0, "kJ": 1e3, "MJ": 1e6}


def _powers(exponent: int) -> dict[str, float]:
    return {f"{name}{exponent}": size**exponent for name, size in _LENGTHS.items()}


def _ratios(above: dict[str, float], below: dict[str, float]) -> dict[str, float]:
    return {f"{a}/{b}": x / y for a, x in above.items() for b, y in below.items()}


# Internal unit: (its kind, the size of each accepted unit in it).
_KINDS: dict[str, tuple[str, dict[str, float]]] = {
    "mm": ("a length", _LENGTHS),
    "N": ("a force", _FORCES),
    "MPa": (
        "a stress",
        {"MPa": 1.0, "GPa": 1e3, "kPa": 1e-3, "Pa": 1e-6, "ksi": 6.894757293168, "psi": 6.894757293168e-3}
        | _ratios(_FORCES, _powers(2)),
    ),
    "N/mm": ("a distributed load", {"N/mm": 1.0, "kN/m": 1.0} | _ratios(_FORCES, _LENGTHS)),
    "N·mm": (
        "a moment",
        {"Nmm": 1.0, "kNm": 1e6} | {f + a: x * y for f, x in _FORCES.items() for a, y in _LENGTHS.items()},
    ),
    "mm²": ("an area", _powers(2)),
    "mm³": ("a section modulus", _powers(3)),
    "mm⁴": ("a second moment of area", _powers(4)),
    "mm⁶": ("a warping constant", _powers(6)),
    "J/mm": ("a heat input per length", _ratios(_ENERGIES, _LENGTHS)),
    "J/mm³": ("a heat input per volume", _ratios(_ENERGIES, _powers(3))),
    "mm/s": ("a speed", _ratios(_LENGTHS, {"s": 1.0, "min": 60.0, "h": 3600.0})),
    "kg/m³": ("a density", {"kg/m3": 1.0, "t/m3": 1e3, "g/cm3": 1e3, "kg/dm3": 1e3, "kg/mm3": 1e9}),
    "J/(kg·K)": ("a specific heat", {"J/kgK": 1.0, "kJ/kgK": 1e3}),
    "1/K": ("a thermal expansion", {"1/K": 1.0, "/K": 1.0}),
    "°": ("an angle", {"°": 1.0, "deg": 1.0, "rad": 180 / math.pi}),
    "°C": ("a temperature", {"°C": 1.0, "C": 1.0, "degC": 1.0}),
    "Hz": ("a frequency", {"Hz": 1.0}),
    "V": ("a voltage", {"V": 1.0}),
    "A": ("a current", {"A": 1.0}),
    "": ("a plain number", {"-": 1.0, "cycles": 1.0, "%": 0.01}),
}

_NUMBER = re.compile(r"([+-]?)\s*(\d[\d.,' ]*|[.,]\d+)(?:[eE]([+-]?\d+))?\s*(.*)", re.ASCII | re.DOTALL)
_POWER_OF_TEN = re.compile(r"(?:(?<=\d) ?[x×·⋅*] ?|^)10(?:\^([+-]?\d+)|(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))")
_TWO_READINGS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_UNIT_WORDS = {
    "N": ("Kn", "daN", "kips", "lb", "lbs", "kg", "kgf", "t", "ton", "tons", "tonne", "tonnes"),
    "mm": ("metre", "metres", "meter", "meters", "inches", "feet"),
}
_AS_POWERS = str.maketrans("2346", "²³⁴⁶")
EITHER_MARK = ".,"
"""As a `decimal` mark: the text may come from either convention, so `1.500` is as ambiguous as `1,500`."""


def _unit_key(unit: str) -> str:
    return re.sub(r"[\s·⋅*^().]", "", unicodedata.normalize("NFKC", unit)).casefold()


_FACTORS = {
    unit: {_unit_key(name): factor for name, factor in factors.items()}
    for unit, (_, factors) in _KINDS.items()
}


def unit_factor(given: str, unit: str, name: str) -> float:
    """How many of the internal `unit` make one `given` unit."""
    key = _unit_key(given)
    if key in ("", _unit_key(unit)):
        return 1.0
    if key in _FACTORS.get(unit, {}):
        return _FACTORS[unit][key]
    kind = next((_KINDS[other][0] for other, factors in _FACTORS.items() if key in factors), None)
    found = f"{given!r} is the unit of {kind}" if kind else f"{shorten(given)!r} is not a known unit"
    wanted, factors = _KINDS.get(unit, ("a number", {unit: 1.0}))
    allowed = f", in {', '.join(list(factors)[:5])}" if unit else ""
    raise InputError(f"{name}: {found}, but {name} is {wanted}{allowed}.")


def other_units(unit: str) -> list[str]:
    """The words for units of the same kind as `unit`, but of another size, as a label might spell them."""
    factors = _KINDS[unit][1] if unit and unit in _KINDS else {}
    names = ["inch" if name == "in" else name for name, factor in factors.items() if factor != 1]
    spellings = (
        spelling
        for name in names
        for spelling in (name, name.translate(_AS_POWERS), name.replace("Nm", "N·m"))
    )
    words = [*spellings, *_UNIT_WORDS.get(unit, ())]
    capitals = (word.upper() for word in words if len(word) > 1)  # a lone M is a moment or a bolt
    return list(dict.fromkeys([*words, *capitals, *map(str.lower, words)]))


def is_unit(text: str) -> bool:
    """Whether the text is a unit of any kind."""
    key = _unit_key(text)
    return any(key in factors for factors in _FACTORS.values())


def _match_number(text: str) -> re.Match[str] | None:
    plain = re.sub(r"\s", " ", text.strip()).replace("−", "-").replace("–", "-").replace("’", "'")
    return _NUMBER.fullmatch(_POWER_OF_TEN.sub(_as_exponent, plain, count=1))


def _as_exponent(power: re.Match[str]) -> str:
    exponent = unicodedata.normalize("NFKC", power[1] or power[2]).replace("−", "-")
    return f"e{exponent}" if power.start() else f"1e{exponent}"


def split_quantity(text: str, name: str, decimal: str | None = None) -> tuple[float, str]:
    """The number in `text` and the unit written after it. `decimal` is the decimal mark, if it is known."""
    match = _match_number(text)
    digits = match and match[2].strip()
    if match and digits and not match[3] and _TWO_READINGS.fullmatch(digits):
        digits = _one_reading(digits, text, name, decimal)
    digits = digits and _plain_digits(digits)
    # Neither 12- (minus 12, in accounts) nor a date or a fraction is a number with a unit.
    if not match or not digits or re.match(r"-|[/:]\d", match[4]):
        raise InputError(f"{name} is {shorten(text)!r}, which is not a number.")
    return float(f"{match[1]}{digits}e{match[3] or 0}"), match[4]


def proven_decimal_mark(text: str) -> str | None:
    """The decimal mark that the spelling of a number proves: `2,5` and `1.000.000` both prove a comma."""
    match = _match_number(text)
    digits = match[2].strip() if match else ""
    marks = re.findall("[.,](?=.)", digits)
    if not match or not marks or not _plain_digits(digits):
        return None
    if not match[3] and _TWO_READINGS.fullmatch(digits):
        return None
    return marks[-1] if marks.count(marks[-1]) == 1 else EITHER_MARK.replace(marks[-1], "")


def parse_quantity(text: str, unit: str, name: str, decimal: str | None = None) -> float:
    """Text such as `12 m` or `1 250,5` as a number in the internal `unit`."""
    number, given = split_quantity(text, name, decimal)
    return scaled(number, unit_factor(given, unit, name))


def scaled(number: float, factor: float) -> float:
    """The product without the binary noise of a conversion, so that 1.1 m is exactly 1100 mm."""
    return number if factor == 1 else float(f"{number * factor:.15g}")


def _one_reading(digits: str, text: str, name: str, decimal: str | None) -> str:
    """Digits such as `1,500`, whose mark may stand for decimals or for thousands."""
    mark = digits[-4]
    if decimal == EITHER_MARK or (decimal is None and mark == ","):
        fraction = digits.replace(",", ".").rstrip("0").rstrip(".")
        raise InputError(
            f"{name} is {text.strip()!r}, which is ambiguous: the {'comma' if mark == ',' else 'point'} may "
            f"mark decimals or thousands. Write {digits.replace(mark, '')} or "
            f"{fraction + '0' if _TWO_READINGS.fullmatch(fraction) else fraction}."
        )
    return digits.replace(mark, "." if mark == (decimal or ".") else "")


def _plain_digits(digits: str) -> str | None:
    """The digits with a decimal point and no grouping, or None if they are no number."""
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    grouped = re.fullmatch(r"([1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?", digits)
    return f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}" if grouped else None


def format_number(value: float, figures: int = 5) -> str:
    """A number for a person to read: whole digits are kept, and very large or small values get a power."""
    if not math.isfinite(value):
        return "undefined"
    if value != 0 and not 1e-3 <= abs(value) < 1e6:
        mantissa, exponent = f"{value:.{figures - 1}e}".split("e")
        power = str(int(exponent)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
        return f"{float(mantissa):.{figures}g}·10{power}"
    return f"{value:.0f}" if abs(value) >= 10 ** (figures - 1) else f"{value + 0.0:.{figures}g}"
