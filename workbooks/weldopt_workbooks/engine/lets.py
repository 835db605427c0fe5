"""The names that LET defines."""

from collections.abc import Callable

from weldopt_workbooks.engine.syntax import LOCAL, Call, Literal, Name, Node, Operation, Uncomputable


def with_plain_names(call: Call, is_reference: Callable[[Node], bool]) -> list[Node]:
    """The arguments of a LET, with each reference and constant put in the place of its name.

    formualizer keeps only the value of a name, but ROW, OFFSET and SUM must know a reference as one.
    """
    *steps, result = call.arguments
    meanings: dict[str, Node] = {}
    kept: list[Node] = []
    if len(steps) % 2:
        raise Uncomputable("calls LET without a result after its names and values")
    for name, given in zip(steps[::2], steps[1::2], strict=True):
        if not isinstance(name, Name):
            raise Uncomputable("calls LET with something that is not a name in the place of one")
        value = _replaced(given, meanings)
        if not (isinstance(value, Literal) or is_reference(value)):
            kept += [local := Name(None, LOCAL + _key(name)), value]
            value = local
        meanings[_key(name)] = value
    return [*kept, _replaced(result, meanings)]


def _key(name: Name) -> str:
    return name.name.casefold().removeprefix(LOCAL)


def _replaced(node: Node, meanings: dict[str, Node]) -> Node:
    if isinstance(node, Name):
        return meanings.get(_key(node), node) if node.sheet is None else node
    if isinstance(node, Operation):
        return node._replace(operands=tuple(_replaced(operand, meanings) for operand in node.operands))
    if not isinstance(node, Call):
        return node
    if node.name == "LET" and len(node.arguments) % 2:
        return _inner_let(node, dict(meanings))
    return node._replace(arguments=tuple(_replaced(argument, meanings) for argument in node.arguments))


def _inner_let(call: Call, meanings: dict[str, Node]) -> Call:
    """A name that it defines again is renamed, since the meanings of others may hold the outer one."""
    *steps, result = call.arguments
    renamed: list[Node] = []
    for name, given in zip(steps[::2], steps[1::2], strict=True):
        value = _replaced(given, meanings)
        if isinstance(name, Name) and (key := _key(name)) in meanings:
            name = meanings[key] = Name(None, f"{LOCAL}{key}_again_{len(meanings)}_")
            meanings[_key(name)] = name
        renamed += [name, value]
    return call._replace(arguments=(*renamed, _replaced(result, meanings)))
