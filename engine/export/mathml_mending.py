"""Mend what latex2mathml writes, where browsers would set it differently from TeX."""

import unicodedata
from contextlib import suppress
from xml.etree.ElementTree import Element

_CHARACTERS = {
    r"\lvert": "|", r"\rvert": "|", r"\vert": "|", r"\lVert": "‖", r"\rVert": "‖", r"\Vert": "‖", r"\|": "‖",
    r"\lfloor": "⌊", r"\rfloor": "⌋", r"\lceil": "⌈", r"\rceil": "⌉", r"\{": "{", r"\}": "}", "~": "∼",
}  # fmt: skip
_OPERATORS = set("∼:±∓")
_FENCES = set("()[]{}|‖⌊⌋⌈⌉/")
_SIGNS = set("+−±∓")
_BEFORE_A_PREFIX = set("([{⌊⌈,=<>≤≥·×")
_UNSPACED = {"lspace": "0", "rspace": "0"}


def mend(parent: Element, in_script: bool = False) -> None:
    bars = 0
    for at, element in enumerate(parent):
        before = (parent[at - 1].text or "") if at else ""
        if parent.tag not in ("mover", "munder") and element.tag in ("mi", "mo"):
            _mend_token(element, in_script)
        bars += before == "|"
        if element.text in _SIGNS and (before in _BEFORE_A_PREFIX or (before == "|" and bars % 2)):
            element.attrib |= _UNSPACED
        mend(element, in_script or (at > 0 and parent.tag in ("msub", "msup", "msubsup")))
    if parent.tag == "mover" and parent[-1].text in ("¯", "―"):
        # Stretched bars come out too short or off centre; a border does not.
        parent.tag, parent.attrib, parent[:] = "mrow", {"class": "bar"}, parent[:-1]
    if parent.tag == "msup" and "minsize" in parent[0].attrib:
        # Chromium stretches a bracket under a power only if it shares a row with something.
        row = Element("mrow")
        row[:] = [parent[0], Element("mi")]
        parent[0] = row
    elif parent.tag in ("msup", "msubsup") and parent[-1].text == "′" and parent.find(".//mtable") is None:
        # The font's prime is raised already.
        base = Element("msub" if parent.tag == "msubsup" else "mrow")
        base[:] = parent[:-1]
        parent.tag, parent[:] = "mrow", [base, parent[-1]]


def _mend_token(token: Element, in_script: bool) -> None:
    is_bar = token.text == "|" and not token.attrib
    text = token.text = _CHARACTERS.get(token.text or "", token.text or "")
    if text in _OPERATORS:
        token.tag = "mo"
    if token.tag == "mo" and text in _FENCES:
        token.attrib |= _UNSPACED
    elif token.tag == "mo" and (in_script or text.isalpha()):
        token.attrib |= {"lspace": "0.08em", "rspace": "0.08em"}
    if is_bar:
        token.set("stretchy", "false")
    if "minsize" in token.attrib:
        token.set("symmetric", "true")
    if token.tag == "mi" and len(text) == 1:
        _mend_letter(token, text)


def _mend_letter(token: Element, letter: str) -> None:
    """Chromium knows no `mathvariant` but "normal", so bold letters must be Unicode's own."""
    variant = token.get("mathvariant", "")
    if variant.startswith("bold"):
        name = unicodedata.name(letter, "").partition(" ")[2].replace("LETTER ", "")
        with suppress(KeyError):
            token.text = unicodedata.lookup(f"MATHEMATICAL {variant.replace('-', ' ')} {name}")
    elif "Α" <= letter <= "Ω":
        token.set("mathvariant", "normal")
