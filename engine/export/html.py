"""One HTML file that needs no network: its maths is MathML, and its font and plots are inside it."""

import base64
from collections.abc import Iterable
from html import escape
from importlib.resources import files
from typing import TYPE_CHECKING

from ..worked.blocks import Block, Equation, Figure, Link, Paragraph, Step, Table
from ..worked.text import Run, runs
from . import mathml
from .wording import PARAGRAPH_LEADS, numeric_columns, omitted_rows, plain

if TYPE_CHECKING:
    from ..solution import Solution

_ASSETS = files(__package__) / "assets"
# Plotly compiles its 3D shaders with eval. Nothing may be fetched.
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; "
    "img-src data: blob:; font-src data:"
)


def prose(text: str) -> str:
    return "".join(f"<strong>{_run(run)}</strong>" if run.bold else _run(run) for run in runs(text))


def document(solution: "Solution", preface: Iterable[str] = ()) -> str:
    """`preface` is prose that stands before the conclusion, such as the problem."""
    body = [
        *(block(Paragraph(paragraph)) for paragraph in preface),
        conclusion(solution),
        *(block(Paragraph(warning, "warning")) for warning in solution.warnings),
        *(_figure(figure) for figure in solution.figures if figure.place == "headline"),
        *(step(each, number) for number, each in enumerate(solution.steps, 1)),
    ]
    return page(solution.title, body, with_plots=bool(solution.figures))


def page(title: str, body: Iterable[str], with_plots: bool) -> str:
    font = base64.b64encode((_ASSETS / "maths.woff2").read_bytes()).decode()
    lines = [
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        f"<title>{escape(plain(title))}</title>",
        f"<style>\n{(_ASSETS / 'page.css').read_text('utf-8')}",
        f'@font-face {{ font-family: "Worked Maths"; src: url(data:font/woff2;base64,{font}); }}\n</style>',
        f"</head>\n<body>\n<h1>{prose(title)}</h1>",
        *body,
        *_scripts(with_plots),
        "</body>\n</html>\n",
    ]
    return "\n".join(lines)


def conclusion(solution: "Solution") -> str:
    return f'<p class="conclusion">{prose(solution.conclusion)}</p>'


def _run(run: Run) -> str:
    if run.kind == "maths":
        return mathml.inline(run.content)
    return f"<code>{escape(run.content)}</code>" if run.kind == "code" else escape(run.content)


def step(step: Step, number: int) -> str:
    return "\n".join([f"<section>\n<h2>{number}. {prose(step.title)}</h2>", *map(block, step.blocks), "</section>"])


def block(block: Block) -> str:
    match block:
        case Paragraph(kind="plain"):
            return f"<p>{prose(block.prose)}</p>"
        case Paragraph(kind=kind):
            return f'<p class="{kind}"><strong>{PARAGRAPH_LEADS[kind]}.</strong> {prose(block.prose)}</p>'
        case Equation():
            maths = f'<div class="maths">{mathml.displayed(block.latex)}</div>'
            return f'<div class="equation"><p>{prose(block.label)}</p>{maths}</div>'
        case Table():
            return _table(block)
        case Figure():
            return "" if block.place == "headline" else _figure(block)
        case Link():
            return f"<p><strong>Next:</strong> {prose(block.prose)}</p>"


def _table(table: Table) -> str:
    classes = [' class="number"' * numeric for numeric in numeric_columns(table)]

    def row(tag: str, cells: Iterable[str]) -> str:
        written = (f"<{tag}{kind}>{prose(cell)}</{tag}>" for kind, cell in zip(classes, cells, strict=True))
        return f"<tr>{''.join(written)}</tr>"

    lines = [
        f'<div class="table"><p><strong>{prose(table.title)}</strong> {omitted_rows(table)}</p><table>',
        f"<thead>{row('th', table.headings)}</thead><tbody>",
        *(row("td", (cell.prose for cell in cells)) for cells in table.rows),
        "</tbody></table></div>",
    ]
    return "\n".join(lines)


def _figure(figure: Figure) -> str:
    data = figure.build().to_json().replace("<", "\\u003c")
    caption = f"<figcaption><strong>{prose(figure.title)}.</strong> {prose(figure.caption)}</figcaption>"
    return f'<figure><div class="plot"></div><script type="application/json">{data}</script>{caption}</figure>'


def _scripts(with_plots: bool) -> list[str]:
    libraries = [files("plotly") / "package_data" / "plotly.min.js"] if with_plots else []
    return [f"<script>{script.read_text('utf-8')}</script>" for script in (*libraries, _ASSETS / "page.js")]
