"""LaTeX as the MathML that browsers set without any script."""

import html
import re
from xml.etree import ElementTree

from latex2mathml.converter import convert_to_element

from .breaking import broken, printed_length
from .mathml_mending import mend
from .text_in_maths import with_text

_PLACEHOLDER = "\ue002"
_ENVIRONMENT = re.compile(r"\\begin\{(\w*matrix)\}.*?\\end\{\1\}")
_LONGEST_UNBROKEN = 30


def inline(latex: str) -> str:
    if printed_length(latex) <= _LONGEST_UNBROKEN:
        return _math(latex, display=False, continues=False)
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

    # The converter loses `aligned`, and needs a matrix in braces before it can take a power or a prime.
    latex = _ENVIRONMENT.sub(r"{\g<0>}", with_text(latex, set_aside)).replace("{aligned}", "{align*}")
    math = convert_to_element(latex)
    math.attrib = {"displaystyle": "true"} if display else {}
    for element in math.iter():
        text = html.unescape(element.text or "")
        element.text = texts[int(text[1:])] if text.startswith(_PLACEHOLDER) else text
    mend(math)
    if continues and len(math[0]) and math[0][0].tag == "mo":
        math[0][0].set("form", "infix")
    return ElementTree.tostring(math, encoding="unicode", short_empty_elements=False)
