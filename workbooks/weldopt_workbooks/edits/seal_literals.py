"""Formulas with which a sheet sees that Replace All changed its formulas, and the seal's copies with them.

Each holds the same numbers and words as those formulas, beside another spelling that is not replaced alike.
Protecting the seal would keep Replace All out, but also the add-in, which must enter its formulas again.
"""

import math
import re
from collections.abc import Iterable, Iterator

MESSAGE = "Replace All changed the formulas. Undo that, and change inputs in their cells."
_TEXT = re.compile(r'"(?:[^"]|"")*"')
_NUMBER = re.compile(r"(?<![\w$.])\d+\.?\d*(?:E[+-]?\d+)?")
_WORD = re.compile(r'"[^"]{2,30}"')
_IN_ONE_FORMULA = 100


def literal_tests(formulas: Iterable[str]) -> Iterator[str]:
    joined = ",".join(formulas)
    numbers = sorted({text for text in _NUMBER.findall(_TEXT.sub("", joined)) if float(text)})
    words = sorted({text for text in _TEXT.findall(joined) if _WORD.fullmatch(text)})
    for start in range(0, len(numbers), _IN_ONE_FORMULA):
        some = numbers[start : start + _IN_ONE_FORMULA]
        total = math.fsum(math.log(float(text)) for text in some)
        yield f"ABS(SUMPRODUCT(LN({{{','.join(some)}}}))-({total:.10f}))<1E-8"
    for start in range(0, len(words), _IN_ONE_FORMULA):
        yield "AND({})".format(",".join(map(_in_halves, words[start : start + _IN_ONE_FORMULA])))


def _in_halves(word: str) -> str:
    middle = len(word) // 2
    return f'{word}={word[:middle]}"&"{word[middle:]}'
