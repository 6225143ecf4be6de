"""Users' names stay text. A name is literal if, wherever its marker is, the whole name stands as written here."""

import csv
import io
import re
from html.parser import HTMLParser

import pytest

from engine.export.csv import table_csv
from engine.worked.blocks import Table
from tests.registry.hostile import HOSTILE, HOSTILE_SUBSCRIPTS, LONG, SHORT
from tests.registry.problems import blocks, each

FOO = "foo(?![a-z])"
IN_KATEX = r"=1+1 a\_b \textdollar{}x\textdollar{} **c** \textless{}b\textgreater{}d\textless{}/b\textgreater{} "
IN_MARKDOWN = {
    FOO: [
        r'=1+1 a_b \$x\$ \*\*c\*\* \<b>d\</b> \\foo{ "q" 5% \#ř',
        IN_KATEX + r'\textbackslash{}foo\{ "q" 5\% \#ř',
    ],
    "þ": [r"{\$þ", r"\{\textdollar{}þ"],
}
IN_LATEX = {
    FOO: [IN_KATEX + r"\textbackslash{}foo\{ \textquotedbl{}q\textquotedbl{} 5\% \#ř"],
    "þ": [r"\{\textdollar{}þ"],
}
AS_TYPED = {FOO: [LONG], "þ": [SHORT]}
# Between the backticks of a formula it is doubled, as in R.
BACKSLASH = re.compile(r"(\\textbackslash\{\}|\\+)(?=foo)")
CODE_SPAN = re.compile(r"(?<!\\)(`+)(?!`).+?(?<!`)\1(?!`)")


def assert_literal(text, spellings):
    for marker, right in spellings.items():
        for spelling in right:
            text = text.replace(spelling, "…").replace(BACKSLASH.sub(r"\1\1", spelling), "…")
        assert re.findall(rf".{{0,70}}{marker}.{{0,40}}", text) == []


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(re.sub(r"<(script|style)>.*?</\1>", "", html, flags=re.DOTALL))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += "" if self.lasttag == "script" else data.replace("\u00a0", " ")


@each(HOSTILE)
def test_numbers_stay(problem):
    ours, theirs = (sorted(one.solution.values.values()) for one in (problem, problem.original))
    assert ours == pytest.approx(theirs, rel=1e-9)


@each(HOSTILE + HOSTILE_SUBSCRIPTS)
def test_markdown(problem):
    markdown = problem.solution.to_markdown()
    assert re.search(f"{FOO}|þ", markdown), "the working never uses the student's own names"
    assert not re.search("[\ue000\ue001]", markdown)
    assert_literal(CODE_SPAN.sub("", markdown), IN_MARKDOWN)


@each(HOSTILE + HOSTILE_SUBSCRIPTS)
def test_latex(problem):
    assert_literal(problem.solution.to_latex(), IN_LATEX)


@each(HOSTILE)
def test_html(problem):
    page = Page(problem.solution.to_html())
    assert "b" not in page.tags
    assert_literal(page.text, AS_TYPED)


@each(HOSTILE)
def test_plots(problem):
    for figure in problem.solution.figures:
        for text in _strings(figure.build().to_plotly_json()):
            assert not re.search(r"<b>d|\$x\$|&amp;(lt|#)|[\ue000\ue001]", text), figure.name


def _strings(data):
    if isinstance(data, str):
        yield data
    elif hasattr(data, "__iter__"):
        for entry in data.values() if isinstance(data, dict) else data:
            yield from _strings(entry)


@each(HOSTILE)
def test_csv(problem):
    for table in blocks(problem.solution, Table):
        for row in csv.reader(io.StringIO(table_csv(table.frame()), newline="")):
            assert not [cell for cell in row if re.match(r"\s*[-+=@]", cell) and not re.fullmatch(r"[-+\d.e]+", cell)]
            assert_literal("\n".join(row), AS_TYPED)
