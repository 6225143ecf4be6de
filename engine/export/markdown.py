"""Markdown that is safe under Streamlit's extensions, and still readable as plain text."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby
from typing import TYPE_CHECKING

from ..worked.blocks import Block, Equation, Figure, Link, Paragraph, Step, Table
from ..worked.text import Run, runs
from .wording import PARAGRAPH_LEADS, numeric_columns, omitted_rows

if TYPE_CHECKING:
    from ..solution import Solution

# Each pattern opens with the characters that a match can start on, which lets most of a text be passed over.
_MARKUP = re.compile(
    r"""(?=[\\`$\[\]|*~_<&:\#]) (?: [\\`$\[\]|]
    | (?<!\ )[*~] | [*~](?!\ )
    | (?<![^\W_])_ | _(?![^\W_])
    | <(?!\s) | &(?![\s]) | :(?=\S) | (?<!\S)\# )""",
    re.VERBOSE,
)
# Arrows, dashes, emoji and links are found after backslashes have been read, so only an invisible character stops them.
_JOINER = "\u2060"
_REWRITTEN = re.compile(
    r"""(?=[-<>~:w@]) (?: (?<!\S)(?: <(?=->?(?!\S)|=(?!\S)) | -(?=[->](?!\S)) | [>~](?==(?!\S)) )
    | :(?=[\w+-]+:|//|material/) | www(?=\.) | @(?=[\w-]+\.) )""",
    re.VERBOSE | re.IGNORECASE,
)
_BLOCK_START = re.compile(r"^[ \t]*(?:(\d{1,9})(?=[.)](?!\S))|(?=>|[-+*](?!\S)|[-=][-= ]*$))", re.MULTILINE)
_INDENT = re.compile(r"^[ \t]+", re.MULTILINE)
_LONGEST_KEPT = 1000
_BARE_NUMBER = re.compile("[0-9.−]*")
_BAR = re.compile(r"\\\\|\\\||\|")
_BARS = {"\\\\": "\\\\", "\\|": r"\Vert ", "|": r"\vert "}


def escape(text: str) -> str:
    """Plain text, which stays one line of plain text."""
    return _as_paragraph(_inline_text(" ".join(text.splitlines())))


def prose(text: str) -> str:
    return (_kept_prose if len(text) <= _LONGEST_KEPT else _prose)(text)


def _prose(text: str) -> str:
    return _as_paragraph(_inline(text))


# Every click on a page writes the same labels and explanations again.
_kept_prose = lru_cache(maxsize=4096)(_prose)


def block(block: Block) -> str:
    match block:
        case Paragraph(kind="plain"):
            return prose(block.prose)
        case Paragraph():
            return f"> **{PARAGRAPH_LEADS[block.kind]}.** {_one_line(block.prose)}"
        case Equation():
            return _joined([prose(block.label), f"$$\n{_maths(block.latex)}\n$$"])
        case Table():
            return _table(block)
        case Figure():
            return f"{prose(f'**Plot: {block.title}**')}. {_one_line(block.caption)}".rstrip()
        case Link():
            return f"**Next:** {_one_line(block.prose)} (method `{block.method}`)"


def step(step: Step, number: int) -> str:
    return _joined([f"## {number}. {_one_line(step.title)}", *map(block, step.blocks)])


def document(solution: "Solution", preface: Iterable[str] = ()) -> str:
    """`preface` is prose that stands before the conclusion, such as the problem."""
    warnings = (block(Paragraph(warning, "warning")) for warning in solution.warnings)
    steps = (step(each, number) for number, each in enumerate(solution.steps, 1))
    opening = map(prose, [*preface, solution.conclusion])
    return _joined([f"# {_one_line(solution.title)}", *opening, *warnings, *steps]) + "\n"


def _joined(paragraphs: Iterable[str]) -> str:
    return "\n\n".join(filter(None, paragraphs))


def _inline_text(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", _REWRITTEN.sub(rf"\g<0>{_JOINER}", text))


def _as_paragraph(markdown: str) -> str:
    """Keep a line's first characters from starting a list, a quotation, a rule or a code block."""
    return _INDENT.sub("", _BLOCK_START.sub(r"\1\\", markdown))


def _maths(latex: str) -> str:
    # Streamlit rewrites ":material/" before it parses anything.
    return " ".join(latex.splitlines()).strip().replace(":material/", ":{}material/")


def _run(run: Run, in_table: bool) -> str:
    if run.kind == "text":
        return _inline_text(run.content)
    if run.kind == "maths":
        latex = _BAR.sub(lambda bar: _BARS[bar[0]], run.content) if in_table else run.content
        return f"${_maths(latex)}$"
    code = run.content.replace(":material/", f":{_JOINER}material/")
    code = code.replace("\\|", f"\\{_JOINER}|").replace("|", r"\|") if in_table else code
    fence = "`" * (1 + max(map(len, re.findall("`+", code)), default=0))
    return f"{fence} {code} {fence}" if "`" in code else f"`{code}`"


def _inline(text: str, in_table: bool = False) -> str:
    stretches = [(bold, _stretch(group, in_table)) for bold, group in groupby(runs(text), lambda run: run.bold)]
    padded = ["", *(written for _, written in stretches), ""]
    return "".join(
        _bold(written, padded[at][-1:], padded[at + 2][:1]) if bold else written
        for at, (bold, written) in enumerate(stretches)
    )


def _stretch(group: Iterable[Run], in_table: bool) -> str:
    written, previous = "", "text"
    for run in group:
        # Two fences that touch would read as one longer fence.
        written += _JOINER * (run.kind == previous != "text") + _run(run, in_table)
        previous = run.kind
    return written


def _bold(markdown: str, before: str, after: str) -> str:
    """Stars count only when they touch their text, and not when they stand between punctuation and a letter."""
    inner = markdown.strip()
    if not inner:
        return markdown
    opening = "**" + _JOINER * (before.isalnum() and _is_punctuation(markdown[0]))
    closing = _JOINER * (after.isalnum() and _is_punctuation(markdown[-1])) + "**"
    return markdown.replace(inner, opening + inner + closing, 1)


def _is_punctuation(character: str) -> bool:
    return not (character.isalnum() or character.isspace())


def _one_line(text: str, in_table: bool = False) -> str:
    return _inline(text.replace("\n", " "), in_table)


def _cell(text: str) -> str:
    """Most cells are bare numbers, in which nothing needs escaping."""
    return text if _BARE_NUMBER.fullmatch(text) else _one_line(text, in_table=True)


def _table(table: Table) -> str:
    def line(cells: Iterable[str]) -> str:
        return f"| {' | '.join(cells)} |"

    lines = [
        line(_one_line(heading, in_table=True) for heading in table.headings),
        line("--:" if numeric else ":--" for numeric in numeric_columns(table)),
        *(line(_cell(cell.prose) for cell in row) for row in table.rows),
    ]
    return _joined([table.title and prose(f"**{table.title}**"), "\n".join(lines), omitted_rows(table)])
