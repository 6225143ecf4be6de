"""LaTeX as the MathML that browsers set without any script."""

import html
from xml.etree import ElementTree

from latex2mathml.converter import convert_to_element

from .breaking import broken
from .text_in_maths import with_text

_PLACEHOLDER = "\ue002"
# Browsers give these the spacing of an operator, or stretch them to the tallest thing on the line.
_TIGHT = {"/", "|", "‖", ".", "′", "%"}
_UNSTRETCHED = {*"()[]{}|‖⌊⌋⌈⌉/"}


def inline(latex: str) -> str:
    return "<wbr>".join("<wbr>".join(terms) for terms in _sides(latex, display=False))


def displayed(latex: str) -> str:
    """Each side is a box of its own, so that a line ends at an equals sign if it can."""
    return "".join(f'<span class="side">{"<wbr>".join(terms)}</span>' for terms in _sides(latex, display=True))


def _sides(latex: str, display: bool) -> list[list[str]]:
    return [
        [_math(term, display, continues=bool(side or at)) for at, term in enumerate(terms) if term.strip()]
        for side, terms in enumerate(broken(latex))
    ]


def _math(latex: str, display: bool, continues: bool) -> str:
    texts: list[str] = []

    def set_aside(text: str) -> str:
        """The converter would read entities and commands in a user's text."""
        texts.append(text.replace(" ", "\u00a0"))
        return f"{_PLACEHOLDER}{len(texts) - 1}"

    math = convert_to_element(with_text(latex, set_aside).replace("{aligned}", "{align*}"))
    math.attrib = {"displaystyle": "true"} if display else {}
    for element in math.iter():
        text = html.unescape(element.text or "")
        element.text = texts[int(text[1:])] if text.startswith(_PLACEHOLDER) else text
        if element.tag == "mo":
            _space_as_tex_does(element)
    if continues and math[0][0].tag == "mo":
        math[0][0].set("form", "infix")
    return ElementTree.tostring(math, encoding="unicode", short_empty_elements=False)


def _space_as_tex_does(operator: ElementTree.Element) -> None:
    if operator.text in _TIGHT or operator.text in _UNSTRETCHED:
        operator.attrib |= {"lspace": "0", "rspace": "0"}
