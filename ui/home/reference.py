"""To look things up in: the results each chapter rests on, and the courses' notation."""

from collections.abc import Iterable, Sequence
from itertools import groupby

import streamlit as st

from engine.courses import courses
from engine.declaration import CHAPTERS
from engine.notation import LANGUAGES, results_of, symbols, terms
from ui.text import escape, prose

from .parts import card, link_method, pick


def show_results() -> None:
    chapter = pick("chapter", {id: title for id, title in CHAPTERS.items() if results_of(id)})
    st.caption("The results that this chapter's methods rest on. For the proofs, see your lecture notes.")
    for method, results in results_of(chapter):
        with card(f"results-{method.id}"):
            link_method(method)
            st.markdown("\n".join(f"- {prose(result)}" for result in results))


def show_notation() -> None:
    with st.container(key="notation"):
        _symbols()
        _terms()


def _symbols() -> None:
    for topic, group in groupby(symbols(), lambda row: row.topic):
        rows = list(group)
        using = {id: each.short for id, each in courses().items() if any(id in row.theirs for row in rows)}
        st.subheader(topic, anchor=False)
        _table(
            ["Meaning", "Here", *(short.rpartition("(")[2].rstrip(")") for short in using.values())],
            ([prose(cell) for cell in (r.meaning, r.ours, *(r.theirs.get(id, "") for id in using))] for r in rows),
        )


def _terms() -> None:
    st.subheader("Terms", anchor=False)
    st.caption("These are usual translations; your lecturer may prefer another word.")
    _table(["English", *LANGUAGES.values()], (map(escape, term.names) for term in terms()))


def _table(headings: Sequence[str], rows: Iterable[Iterable[str]]) -> None:
    st.markdown("\n".join(f"| {' | '.join(row)} |" for row in (headings, [":--"] * len(headings), *rows)))
