"""A student's calculator: it reads printed LaTeX, and knows nothing of the engine's expressions."""

import math
import re
from decimal import Context
from fractions import Fraction

import numpy as np

_PRECISE = Context(prec=60)
_LAYOUT = re.compile(r"\\(?:[bB]igg?[lr]?|left|right)|\\[,;! ]")
_TOKEN = re.compile(r"\d+(?:\.\d+)?|\\(?:begin|end|operatorname|mathrm|text)\{[^{}]*\}|\\[A-Za-z]+|\\.|\S")


class NotNumeric(Exception):
    """The side has a symbol or an elision in it, so a calculator cannot take it."""


def _decimal(number):
    return _PRECISE.divide(number.numerator, number.denominator)


def _precisely(operation):
    return lambda *numbers: Fraction(operation(*map(_decimal, numbers)))


def _power(base, exponent):
    if isinstance(base, np.ndarray):
        raise NotNumeric("a power of a matrix")
    whole = exponent.denominator == 1 and abs(exponent) < 1000
    return base ** int(exponent) if whole else _precisely(_PRECISE.power)(base, exponent)


def _root(number):
    exact = Fraction(math.isqrt(number.numerator), math.isqrt(number.denominator))
    return exact if exact**2 == number else _precisely(_PRECISE.sqrt)(number)


def _times(left, right):
    if not (isinstance(left, np.ndarray) and isinstance(right, np.ndarray)):
        return left * right
    product = left @ right
    return product.item() if product.size == 1 else product


_FENCES = {
    "(": (")", lambda number: number),
    "[": ("]", lambda number: number),
    "{": ("}", lambda number: number),
    r"\lvert": (r"\rvert", abs),
    r"\lfloor": (r"\rfloor", lambda number: Fraction(math.floor(number))),
    r"\lceil": (r"\rceil", lambda number: Fraction(math.ceil(number))),
}
_FUNCTIONS = {
    r"\ln": _precisely(_PRECISE.ln),
    r"\exp": _precisely(_PRECISE.exp),
    r"\min": min,
    r"\max": max,
    r"\operatorname{sgn}": lambda number: Fraction((number > 0) - (number < 0)),
}
_STARTS_A_FACTOR = {*_FENCES, *_FUNCTIONS, r"\sqrt", r"\begin{pmatrix}"}


def _tokens(latex):
    return [token for token in _TOKEN.findall(latex) if not _LAYOUT.fullmatch(token)]


class _Reader:
    def __init__(self, latex, calls):
        self.tokens, self.at = [*_tokens(latex), ""], 0
        self.calls = calls

    def take(self, *wanted):
        found = self.tokens[self.at] in wanted
        self.at += found
        return self.tokens[self.at - 1] if found else None

    def until(self, closing):
        value = self.sum()
        if self.take(closing) is None:
            raise NotNumeric(self.tokens[self.at])
        return value

    def sum(self):
        value = -self.product() if self.take("-") else self.product()
        while sign := self.take("+", "-"):
            value = value + self.product() if sign == "+" else value - self.product()
        return value

    def product(self):
        value = self.factor()
        while True:
            following = self.tokens[self.at]
            if self.take("/"):
                value = value / self.factor()
            elif self.take(r"\cdot", r"\times") or following in _STARTS_A_FACTOR:
                value = _times(value, self.factor())
            elif following[:1].isdigit() or following == r"\frac":
                raise AssertionError("a number follows a factor with no sign between them")
            elif (called := self.call()) is not None:
                value = value * called
            else:
                return value

    def factor(self):
        value = self.atom()
        while mark := self.take("^", "'"):
            value = _power(value, self.atom()) if mark == "^" else np.transpose(value)
        return value

    def atom(self):
        if (called := self.call()) is not None:
            return called
        token = self.tokens[self.at]
        self.at += bool(token)
        if token[:1].isascii() and token[:1].isdigit():
            return Fraction(token)
        if token in _FENCES:
            closing, function = _FENCES[token]
            return function(self.until(closing))
        if token in (r"\frac", r"\tfrac"):
            return self.atom() / self.atom()
        if token == r"\binom":
            top, bottom = self.atom(), int(self.atom())
            return math.prod((top - k for k in range(bottom)), start=Fraction(1)) / math.factorial(bottom)
        if token == r"\sqrt":
            return _root(self.atom())
        if token in _FUNCTIONS and self.take("("):
            return _FUNCTIONS[token](*self.separated(",", ")")[0])
        if token == r"\begin{pmatrix}":
            return self.matrix()
        raise NotNumeric(token)

    def separated(self, separator, *closings):
        values = [self.sum()]
        while self.take(separator):
            values.append(self.sum())
        if not (closing := self.take(*closings)):
            raise NotNumeric(self.tokens[self.at])
        return values, closing

    def matrix(self):
        rows, closing = [], None
        while closing != r"\end{pmatrix}":
            row, closing = self.separated("&", "\\\\", r"\end{pmatrix}")
            rows.append(row)
        return np.array(rows, dtype=object)

    def call(self):
        start = self.at
        for template, function in self.calls:
            if template[0] != self.tokens[start]:
                continue
            try:
                arguments = self.arguments(template)
            except NotNumeric:
                self.at = start
                continue
            value = float(function(*map(float, arguments)))
            if not math.isfinite(value):
                raise NotNumeric("a symbol such as u_1, which only looks like a quantile")
            return Fraction(value)
        return None

    def arguments(self, template):
        found = []
        for token in template:
            if token == "#":
                found.append(self.sum())
            elif not self.take(token):
                raise NotNumeric(token)
        return found


def templates(calls):
    """Prepare the tables a student has beside them: LaTeX with `#` for each argument, and its function."""
    return [(_tokens(latex), function) for latex, function in calls.items()]


def calculate(latex, calls=()):
    """A Fraction, or an array of them."""
    return _Reader(latex, calls).until("")


def _last_place(latex):
    """The unit of a printed number's last digit. One that stops short of four digits claims to be exact to four."""
    value = calculate(latex)
    if not value:
        return Fraction(1, 10**4)
    fourth_digit = Fraction(10) ** (_decimal(value).adjusted() - 3)
    written = re.fullmatch(r"-?\d+(?:\.(\d+))?(?: *\\times *10\^\{(-?\d+)\})?", latex.strip())
    if written is None:
        return fourth_digit
    return min(fourth_digit, Fraction(10) ** (int(written[2] or 0) - len(written[1] or "")))


def rounds_to(value, result, slack=0):
    """Whether `value`, rounded half up, is the printed `result`. `slack` is the relative error of `value` itself."""
    if matrix := re.fullmatch(r"\\begin\{pmatrix\}(.*)\\end\{pmatrix\}", result.strip()):
        cells = re.split(r"&|\\\\", matrix[1])
        return np.size(value) == len(cells) and all(
            rounds_to(entry, cell, slack) for entry, cell in zip(np.ravel(value), cells, strict=True)
        )
    printed, half = calculate(result), _last_place(result) / 2
    gap, margin = abs(value) - abs(printed), abs(value) * Fraction(slack)
    return value * printed >= 0 and -half - margin <= gap < half + margin


def is_number(latex):
    """A result as the engine prints it, which `rounds_to` can be asked about."""
    try:
        calculate(latex)
    except NotNumeric:
        return False
    return True
