"""Colours after Okabe and Ito, at a lightness that shows on white and on near-black, each with a second signal."""

from typing import TypeAlias

BLUE, ORANGE, GREEN, PINK, AMBER, SKY = "#2B7BC9", "#D55E00", "#009E73", "#C46A9C", "#B98600", "#3D9FCF"
GREY = "#808891"
COLOURS = (BLUE, ORANGE, GREEN, PINK, AMBER, GREY, SKY)
SYMBOLS = ("circle", "diamond", "square", "triangle-up", "x", "triangle-down", "cross", "star")
DASHES = ("solid", "dash", "dot", "dashdot", "longdash", "longdashdot")
PATTERNS = ("", "/", ".", "x", "\\", "-")

# A series number picks a colour with its marker, dash and hatching. These three have a meaning everywhere.
Style: TypeAlias = int
MAIN, ACCENT, MUTED = 0, 1, -1


def colour(style: Style) -> str:
    return GREY if style == MUTED else COLOURS[style % len(COLOURS)]


def symbol(style: Style) -> str:
    return SYMBOLS[max(style, 0) % len(SYMBOLS)]


def dash(style: Style) -> str:
    return "dot" if style == MUTED else DASHES[style % len(DASHES)]


def pattern(style: Style) -> str:
    return PATTERNS[max(style, 0) % len(PATTERNS)]


def tint(style: Style, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour(style)[1:])
    return f"rgba({red},{green},{blue},{opacity})"


# Translucent, so that the page's own text colour can be read on every cell in both themes.
SEQUENTIAL = [[0, tint(MAIN, 0.04)], [1, tint(MAIN, 0.6)]]
DIVERGING = [[0, tint(ACCENT, 0.6)], [0.5, tint(MUTED, 0.05)], [1, tint(MAIN, 0.6)]]
