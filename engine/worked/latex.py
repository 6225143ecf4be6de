"""Print an expression as LaTeX, with only the brackets that precedence needs."""

import re
from dataclasses import dataclass
from enum import IntEnum

from .expression import Call, Expr, Number, Op, Solved, Sum, Symbol


class _Level(IntEnum):
    ADDITIVE = 1
    SIGMA = 2  # a Σ swallows the factors to its right
    PRODUCT = 3
    POWER = 4
    ATOM = 5


@dataclass(frozen=True)
class _Tex:
    text: str
    level: _Level = _Level.ATOM
    tall: bool = False
    # Whether it may stand directly after another factor, and directly before one, with no dot between.
    joins_left: bool = True
    joins_right: bool = True


_FENCES = {"abs": (r"\lvert ", r"\rvert "), "floor": (r"\lfloor ", r"\rfloor "), "ceil": (r"\lceil ", r"\rceil ")}
_FUNCTIONS = {"ln": r"\ln", "exp": r"\exp", "sign": r"\operatorname{sgn}", "min": r"\min", "max": r"\max"}
_POSTFIXES = {"transpose": "'", "inverse": "^{-1}"}
_ENCLOSED = re.compile("\ue000[^\ue001]*\ue001" + r"|\{[^{}]*\}|\([^()]*\)|(?<=[_^])[-+]")
_RATIO = re.compile(r"(-?)\\frac\{(\d+)\}\{(\d+)\}")
_MARKUP = re.compile(r"\\[A-Za-z]+|[\\{}^_, ]")
# A stacked fraction cannot wrap, so a longer sum is put in brackets before a slash.
_LONGEST_NUMERATOR = 56


def to_latex(expr: Expr, slashes: bool = False) -> str:
    """`slashes` writes a/b in place of stacked fractions, for subscripts and table headings."""
    return _print(expr, slashes).text


def _print(expr: Expr, slashes: bool) -> _Tex:
    match expr:
        case Symbol(latex=latex):
            return _Tex(latex, _level_of_name(latex), joins_left=not latex[:1].isdigit())
        case Number(latex=latex):
            return _number(latex, slashes)
        case Solved(shown=shown):
            return _print(shown, slashes)
        case Sum(name=over, arguments=(term,)):
            body = _within(_print(term, slashes), _Level.SIGMA)
            return _Tex(rf"\sum{f'_{{{over}}}' if over else ''} {body.text}", _Level.SIGMA, tall=True)
        case Call(name=template, arguments=arguments):
            text = re.sub(r"#(\d)", lambda slot: to_latex(arguments[int(slot[1]) - 1], slashes=True), template)
            return _Tex(text, _Level.POWER, joins_right=False)
        case Op(name=name, arguments=arguments):
            return _operation(name, arguments, slashes)
    raise TypeError(expr)


def _operation(name: str, arguments: tuple[Expr, ...], slashes: bool) -> _Tex:
    # A fraction stacked inside another is set too small to read.
    parts = [_print(argument, slashes or name == "/") for argument in arguments]
    first, last, tall = parts[0], parts[-1], any(part.tall for part in parts)
    if name in ("+", "-"):
        return _Tex(f"{first.text} {name} {_within(last, _Level.SIGMA).text}", _Level.ADDITIVE, tall)
    if name == "neg":
        return _Tex(f"-{_within(first, _Level.SIGMA).text}", _Level.ADDITIVE, tall)
    if name in ("*", "@"):
        return _product(first, last)
    if name == "/":
        return _quotient(first, last, slashes)
    if name == "^" or name in _POSTFIXES:
        base = _within(first, _Level.ATOM)
        suffix = _POSTFIXES.get(name) or f"^{{{to_latex(arguments[1], slashes=True)}}}"
        return _Tex(base.text + suffix, _Level.POWER, base.tall, base.joins_left)
    if name == "sqrt":
        return _Tex(rf"\sqrt{{{first.text}}}", _Level.POWER, tall)
    if name in _FENCES:
        return _fenced(first, *_FENCES[name])
    inside = _fenced(_Tex(r",\ ".join(part.text for part in parts), tall=tall))
    return _Tex(_FUNCTIONS[name] + inside.text, _Level.POWER, tall, joins_right=False)


def _product(left: _Tex, right: _Tex) -> _Tex:
    left, right = _within(left, _Level.PRODUCT), _within(right, _Level.SIGMA)
    # A line can wrap at a dot, which two matrices side by side may need.
    are_matrices = all("pmatrix" in part.text for part in (left, right))
    between = r"\," if left.joins_right and right.joins_left and not are_matrices else r" \cdot "
    level = min(_Level.PRODUCT, right.level)
    return _Tex(left.text + between + right.text, level, left.tall or right.tall, left.joins_left, right.joins_right)


def _quotient(top: _Tex, bottom: _Tex, slashes: bool) -> _Tex:
    is_too_long = top.level == _Level.ADDITIVE and len(_MARKUP.sub("", top.text)) > _LONGEST_NUMERATOR
    if not (slashes or is_too_long):
        return _Tex(rf"\frac{{{top.text}}}{{{bottom.text}}}", _Level.POWER, tall=True, joins_left=False)
    top, bottom = _within(top, _Level.PRODUCT), _within(bottom, _Level.POWER)
    return _Tex(f"{top.text}/{bottom.text}", _Level.SIGMA, top.tall or bottom.tall, joins_left=False)


def _within(part: _Tex, least: _Level) -> _Tex:
    return part if part.level >= least else _fenced(part)


def _fenced(part: _Tex, opening: str = "(", closing: str = ")") -> _Tex:
    # Fixed sizes rather than \left and \right, inside which a long line cannot wrap.
    left, right = (r"\biggl", r"\biggr") if part.tall else ("", "")
    return _Tex(f"{left}{opening}{part.text}{right}{closing}", tall=part.tall)


def _number(latex: str, slashes: bool) -> _Tex:
    if slashes and (ratio := _RATIO.fullmatch(latex)):
        return _Tex(ratio.expand(r"\1\2/\3"), _Level.ADDITIVE if ratio[1] else _Level.SIGMA, joins_left=False)
    if latex.startswith(r"\begin"):
        return _Tex(latex, tall=True)
    fraction = r"\frac" in latex
    level = _Level.PRODUCT if fraction or r"\times" in latex else _Level.ATOM
    return _Tex(latex, _Level.ADDITIVE if latex.startswith("-") else level, tall=fraction, joins_left=False)


def _level_of_name(latex: str) -> _Level:
    """Some names are small formulas themselves, such as X'X or R^2."""
    outer = None
    while outer != latex:
        outer, latex = latex, _ENCLOSED.sub("", latex)
    if "+" in outer or "-" in outer:
        return _Level.ADDITIVE
    if r"\sum" in outer or "/" in outer:
        return _Level.SIGMA
    return _Level.POWER if "^" in outer or "'" in outer else _Level.ATOM
