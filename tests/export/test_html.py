from xml.etree import ElementTree

import pytest

from engine.export import html, mathml
from engine.worked import lit
from tests.export.demanding import NAME


def read(markup):
    return ElementTree.fromstring(f"<p>{markup.replace('<wbr>', '')}</p>")


@pytest.mark.parametrize("prose", ["{}", "**{}**", "`{}`", "${}$"])
def test_a_name_is_text(prose):
    assert "".join(read(html.prose(prose.format(lit(NAME)))).itertext()).replace("\u00a0", " ") == NAME


@pytest.mark.parametrize(
    ("latex", "text"),
    [(r"\biggl\lvert x\biggr\rvert ", "|x|"), (r"a \sim b", "a∼b"), (r"\mathbf X\boldsymbol\beta", "𝐗𝜷")],
)
def test_symbols(latex, text):
    assert "".join(read(mathml.displayed(latex)).itertext()) == text


def test_a_matrix_takes_a_power_as_a_whole():
    power = read(mathml.displayed(r"\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}^{-1}")).find(".//msup")
    assert ["".join(part.itertext()) for part in power] == ["(1234)", "−1"]
