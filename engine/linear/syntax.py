"""Read R's formula language into a tree, and write a tree back as R would. Nothing here is ever evaluated as Python."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from ..errors import InputError

MOST_CHARACTERS = 1000
_MOST_NESTING = 40
_NAME = r"(?:[^\W\d_]|\.(?!\d))[\w.]*"
_TOKEN = re.compile(
    rf"\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|(?P<name>{_NAME})"
    r"|`(?P<quoted>(?:\\.|[^`\\])+)`|(?P<sign>%in%|\*\*|[-−–+*/:^~(),=])|(?P<other>\S))"
)
_SPELLINGS = {"**": "^", "−": "-", "–": "-"}
_BINDING = {"=": 1, "~": 1, "+": 2, "-": 2, "*": 3, "/": 3, "%in%": 4, ":": 5, "^": 7}
_UNARY_BINDING = 6
_RESERVED = re.compile(
    r"if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA(_[a-z]+_)?|\.|\.\.\.|\.\.\d+"
)


@dataclass(frozen=True)
class Node:
    """An operator has one child or two. A call's `text` is the function; a bracket is a call with no name."""

    kind: Literal["name", "number", "dot", "operator", "call"]
    text: str
    children: tuple["Node", ...] = ()


def quoted(column: object) -> str:
    """A column's name as a formula needs it: in backticks unless it is a plain word."""
    name = str(column)
    if re.fullmatch(_NAME, name) and not _RESERVED.fullmatch(name):
        return name
    return "`" + re.sub(r"[`\\]", r"\\\g<0>", name).replace("\n", r"\n") + "`"


def readable(name: str, keep_backticks: bool = False) -> str:
    """A term, coefficient or formula for a reader: columns by their own names, without R's escapes."""
    mark = "`" * keep_backticks
    return re.sub(r"`((?:\\.|[^`\\])+)`", lambda found: mark + _unescaped(found[1]) + mark, name)


def _unescaped(text: str) -> str:
    """Any other backslash stands for itself."""
    return re.sub(r"\\([`\\n])", lambda escape: "\n" if escape[1] == "n" else escape[1], text)


def parse(text: str) -> Node:
    if len(text) > MOST_CHARACTERS:
        raise InputError(
            f"The formula has {len(text):,} characters, and the limit is {MOST_CHARACTERS:,}. "
            "Use fewer terms, or a dot for all the other columns: y ~ ."
        )
    return _Parser(text).whole()


def functions_called(text: str) -> list[str]:
    """The names that stand before a bracket. The text need not be a sound formula."""
    unquoted = re.sub(r"`(?:\\.|[^`\\])+`", "``", text[:MOST_CHARACTERS])
    return re.findall(r"(?<![\w.])([^\W\d][\w.]*+)\s*\(", unquoted)


def written(node: Node) -> str:
    """With R's spacing, on which the names of the coefficients depend."""
    parts = [written(child) for child in node.children]
    if node.kind == "call":
        return f"{node.text}({', '.join(parts)})"
    if node.kind == "operator":
        between = node.text if node.text in "/^:" else f" {node.text} "
        return between.join(parts) if len(parts) == 2 else node.text + parts[0]
    return {"name": quoted, "number": _r_number, "dot": str}[node.kind](node.text)


def _r_number(text: str) -> str:
    number = Decimal(f"{float(text):.15g}").normalize()
    mantissa, exponent = f"{number:e}".split("e")
    return min(f"{number:f}", f"{mantissa}e{int(exponent):+03d}", key=len)


class _Parser:
    def __init__(self, text: str) -> None:
        self._tokens = [(str(match.lastgroup), match[str(match.lastgroup)]) for match in _TOKEN.finditer(text)]
        self._at = 0

    def whole(self) -> Node:
        tree = self._expression(0, 0)
        if self._at < len(self._tokens):
            raise self._unexpected()
        return tree

    def _sign(self) -> str:
        kind, text = self._tokens[self._at] if self._at < len(self._tokens) else ("", "")
        return _SPELLINGS.get(text, text) if kind == "sign" else ""

    def _skip(self, sign: str) -> bool:
        found = self._sign() == sign
        self._at += found
        return found

    def _expression(self, least: int, depth: int) -> Node:
        if depth > _MOST_NESTING:
            raise InputError(f"The formula is nested more than {_MOST_NESTING} deep. Remove some brackets.")
        left = self._operand(depth)
        while _BINDING.get(sign := self._sign(), 0) > least:
            self._at += 1
            right = self._expression(_BINDING[sign] - (sign == "^"), depth + 1)
            left = Node("operator", sign, (left, right))
        return left

    def _operand(self, depth: int) -> Node:
        if (sign := self._sign()) in ("+", "-", "~"):
            self._at += 1
            return Node("operator", sign, (self._expression(1 if sign == "~" else _UNARY_BINDING, depth + 1),))
        if self._skip("("):
            return self._call("", depth)
        if self._at == len(self._tokens) or self._tokens[self._at][0] in ("sign", "other"):
            raise self._unexpected()
        kind, text = self._tokens[self._at]
        self._at += 1
        if kind == "number":
            if not math.isfinite(float(text)):
                raise InputError(f"The number {text} in the formula is too large. Use a smaller one.")
            return Node("number", text)
        if kind == "quoted":
            return Node("name", _unescaped(text))
        if self._skip("("):
            return self._call(text, depth)
        return Node("dot" if text == "." else "name", text)

    def _call(self, function: str, depth: int) -> Node:
        arguments = [self._expression(0, depth + 1)]
        while function and self._skip(","):
            arguments.append(self._expression(0, depth + 1))
        if self._at == len(self._tokens):
            raise InputError("A bracket in the formula is never closed. Add the missing “)”.")
        if not self._skip(")"):
            raise self._unexpected()
        return Node("call", function, tuple(arguments))

    def _unexpected(self) -> InputError:
        before = self._tokens[self._at - 1][1] if self._at else ""
        if self._at == len(self._tokens):
            ending = f"ends at “{before}”, where a column should follow" if before else "is empty"
            return InputError(f"The formula {ending}. Write it like y ~ x + z.")
        kind, text = self._tokens[self._at]
        if text == "`":
            return InputError("A backtick in the formula has no partner. Put one at each end of the column's name.")
        if text in ("²", "³"):
            return InputError(f"Write a power as I({before}^{2 if text == '²' else 3}) in a formula.")
        if kind == "other":
            return InputError(
                f"“{text}” is not allowed in a formula. If it is part of a column's name, put the name in backticks, "
                "like `dose (mg)`."
            )
        if kind == "sign":
            place = f"after “{before}”" if before else "at its start"
            return InputError(f"The formula has an unexpected “{text}” {place}. Write it like y ~ x + z.")
        return InputError(
            f"The formula has nothing between “{before}” and “{text}”. Join terms with +, "
            f"and put a name that has spaces or starts with a digit in backticks, like `{before} {text}`."
        )
