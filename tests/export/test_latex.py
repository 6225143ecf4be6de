import re

import pytest

from engine.export import latex, latex_characters
from tests.export.demanding import demanding_solution
from tests.registry.tools import pdflatex_log


def test_a_demanding_solution_fits_its_pages(tmp_path):
    log = pdflatex_log(latex.document(demanding_solution()), tmp_path)
    assert re.findall("Overfull.*|Missing character.*", log) == []


def test_any_character_compiles(tmp_path):
    codes = [*range(0x460), *range(0x1E00, 0x1F00), *range(0x2000, 0x2320), 0xFB01, 0x1D400, 0x1F954]
    paragraphs = [latex_characters.text(" ".join(map(chr, codes[at : at + 50]))) for at in range(0, len(codes), 50)]
    source = latex.document(demanding_solution()).replace(
        r"\end{document}", "\n\n".join([*paragraphs, r"\end{document}"])
    )
    assert "Missing character" not in pdflatex_log(source, tmp_path)


@pytest.mark.parametrize(
    ("plain", "written"),
    [
        ("žluťoučký p-value", "žluťoučký p-value"),
        ("a--b", "a-{}-b"),
        ("μ₁", r"\ensuremath{\mu}\textsubscript{1}"),
        ("β̂", r"\ensuremath{\hat{\beta}}"),
        (r"\input{a}", r"\textbackslash{}input\{a\}"),
        ("中", r"\codepoint{4E2D}"),
    ],
)
def test_text(plain, written):
    assert latex_characters.text(plain) == written
