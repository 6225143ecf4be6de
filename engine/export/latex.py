"""A LaTeX document that pdflatex compiles with the packages of a basic installation."""

from collections.abc import Iterable, Iterator, Sequence
from math import ceil
from typing import TYPE_CHECKING

from ..worked.blocks import Block, Equation, Figure, Link, Paragraph, Step, Table
from ..worked.text import Run, runs
from . import latex_characters
from .breaking import broken, printed_length
from .wording import PARAGRAPH_LEADS, numeric_columns, omitted_rows

if TYPE_CHECKING:
    from ..solution import Solution

_PREAMBLE = r"""\documentclass[a4paper,10pt]{article}
\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\usepackage{lmodern,textcomp,amsmath,amssymb,array,graphicx}
\usepackage[margin=22mm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt plus 2pt}
\setlength{\emergencystretch}{6em}
\renewcommand{\arraystretch}{1.2}
\newsavebox{\fitbox}
% Shrinks what is wider than the line.
\newcommand{\fit}[1]{\sbox{\fitbox}{#1}\leavevmode\ifdim\wd\fitbox>0.95\linewidth
  \resizebox{0.95\linewidth}{!}{\usebox{\fitbox}}\else\usebox{\fitbox}\fi}
% A line of working breaks between its terms, and by preference between its sides.
\newenvironment{working}{\par\nopagebreak\setlength{\parskip}{3pt}\raggedright\setlength{\leftskip}{1.5em}%
  \setlength{\lineskip}{6pt}\setlength{\lineskiplimit}{6pt}\interlinepenalty=500\leavevmode}{\par\smallskip}
\newcommand{\term}[1]{\penalty200\fit{$\displaystyle#1$}}
\newcommand{\side}[1]{\penalty0\fit{$\displaystyle#1$}}
% Stands for a character that pdflatex's fonts lack.
\newcommand{\codepoint}[1]{{\footnotesize[U+#1]}\allowbreak}"""

# In characters and lines. A table may be somewhat wider than the page's 100, as it is then shrunk.
_PAGE_WIDTH = 120
_PAGE_HEIGHT = 36
_WRAPPED_WIDTH = 34
_COLUMN_GAP = 3


def prose(text: str) -> str:
    return "".join(rf"\textbf{{{_run(run)}}}" if run.bold else _run(run) for run in runs(text))


def document(solution: "Solution", preface: Iterable[str] = ()) -> str:
    """`preface` is prose that stands before the conclusion, such as the problem."""
    paragraphs = [
        _PREAMBLE,
        r"\begin{document}",
        rf"{{\LARGE\bfseries {prose(solution.title)}\par}}\medskip",
        *map(prose, preface),
        prose(solution.conclusion),
        *(_block(Paragraph(warning, "warning")) for warning in solution.warnings),
        *(_step(step, number) for number, step in enumerate(solution.steps, 1)),
        "\\end{document}\n",
    ]
    return "\n\n".join(filter(None, paragraphs))


def _run(run: Run) -> str:
    if run.kind == "maths":
        return f"${latex_characters.maths(run.content)}$"
    written = latex_characters.text(run.content)
    return rf"\texttt{{{written}}}" if run.kind == "code" else written


def _step(step: Step, number: int) -> str:
    return "\n\n".join([rf"\subsection*{{{number}. {prose(step.title)}}}", *map(_block, step.blocks)])


def _block(block: Block) -> str:
    match block:
        case Paragraph(kind="plain"):
            return prose(block.prose)
        case Paragraph(kind=kind):
            return rf"\textbf{{{PARAGRAPH_LEADS[kind]}.}} {prose(block.prose)}"
        case Equation():
            return "\n".join([prose(block.label), r"\begin{working}", *_terms(block.latex), r"\end{working}"])
        case Table():
            title = rf"\textbf{{{prose(block.title)}}} {omitted_rows(block)}\par\nopagebreak"
            return title + "\n" + "\n\n".join(_tabulars(block))
        case Figure():
            return rf"\textbf{{Plot, in the HTML version: {prose(block.title)}.}} {prose(block.caption)}"
        case Link():
            return rf"\textbf{{Next:}} {prose(block.prose)}"


def _terms(latex: str) -> Iterator[str]:
    for number, side in enumerate(broken(latex)):
        # An empty group before a sign keeps the space that it has between two operands.
        pieces = ["{}" * bool(number or at) + latex_characters.maths(term) for at, term in enumerate(side)]
        yield rf"\side{{{pieces[0]}}}" + "".join(rf"\term{{{piece}}}" for piece in pieces[1:]) + "%"


def _tabulars(table: Table) -> Iterator[str]:
    """The table in parts that each fit a page. Every part repeats the headings and the first column."""
    rows = [table.headings, *([cell.prose for cell in row] for row in table.rows)]
    lengths = [[_length(cell) for cell in row] for row in rows]
    widths = [max(column) for column in zip(*lengths, strict=True)]
    heights = [max(1, ceil(max(row) / _WRAPPED_WIDTH)) for row in lengths]
    formats = list(map(_column_format, widths, numeric_columns(table)))
    for columns in _batches([min(width, _WRAPPED_WIDTH) + _COLUMN_GAP for width in widths], _PAGE_WIDTH):
        for batch in _batches(heights, _PAGE_HEIGHT):
            # The braces keep a row's first "[" or "*" from being read as part of the line break before it.
            heading, *body = ("{}" + " & ".join(prose(rows[row][at]) for at in columns) + r" \\" for row in batch)
            opening = rf"\fit{{\begin{{tabular}}[t]{{{''.join(formats[at] for at in columns)}}}"
            yield "\n".join([opening, r"\hline", heading, r"\hline", *body, r"\hline", r"\end{tabular}}\medskip"])


def _length(cell: str) -> int:
    return sum(printed_length(run.content) if run.kind == "maths" else len(run.content) for run in runs(cell))


def _column_format(width: int, numeric: bool) -> str:
    if width <= _WRAPPED_WIDTH:
        return "r" if numeric else "l"
    return rf">{{\ragged{'left' if numeric else 'right'}\arraybackslash}}p{{{_WRAPPED_WIDTH // 2}em}}"


def _batches(sizes: Sequence[int], room: int) -> list[list[int]]:
    """Positions in runs that fit `room`, each led by position 0."""
    batches = [[0]]
    for position in range(1, len(sizes)):
        if len(batches[-1]) > 1 and sum(sizes[at] for at in [*batches[-1], position]) > room:
            batches.append([0])
        batches[-1].append(position)
    return batches
