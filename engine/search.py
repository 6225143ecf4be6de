"""Find a method by its name, a synonym, an R function or a term of the courses."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from .declaration import CHAPTERS, Choice, Method
from .guide import descriptions, questions
from .methods import methods
from .notation import terms
from .worked.text import runs

_LONGEST_QUERY = 200
_TITLE, _WORD, _TERM, _CHOICE, _CONTEXT = 10, 7, 5, 4, 2
# For the methods that the guide advises.
_USUAL_BONUS = 1.2
# `stats::lm(y ~ x)` is a search for `lm`.
_R_CALL = re.compile(r"\s*(?:\w+::)?([\w.]+)(?:\(.*)?\s*")
_SPELT_OUT = str.maketrans({"χ": "chi ", "²": " squared", "τ": " tau ", "ρ": " rho ", "'": "", "’": ""})
_FILLERS = frozenset(
    ("a", "an", "and", "de", "do", "for", "how", "i", "in", "is", "my", "of", "s", "the", "to", "with")
)


@dataclass(frozen=True)
class Hit:
    """`phrase` is the plain text that matched best; it is empty where that is the title, or nothing worth showing.

    `example` is the one that fits, if the query describes a kind of problem.
    """

    method: Method
    phrase: str
    example: str | None = None


@dataclass(frozen=True)
class _Phrase:
    text: str
    words: tuple[str, ...]
    weight: int


def search(query: str) -> list[Hit]:
    """The methods that match every word, best first. Case, accents, punctuation and small misspellings do not count."""
    call = _R_CALL.fullmatch(query[:_LONGEST_QUERY])
    typed = words_in(call[1] if call else query[:_LONGEST_QUERY])
    wanted = [_respelt(word) for word in [word for word in typed if word not in _FILLERS] or typed]
    scored = [(*_score(wanted, phrases), id) for id, phrases in _index().items()] if wanted else []
    usual = {each.method for asked in questions().values() for case in asked.situations for each in case.advice}
    return [
        Hit(methods()[id], best.text if _CHOICE <= best.weight < _TITLE else "", _described(id, wanted))
        for score, best, id in sorted(scored, key=lambda each: -each[0] * (_USUAL_BONUS if each[2] in usual else 1))
        if score
    ]


def words_in(text: str) -> tuple[str, ...]:
    letters = unicodedata.normalize("NFKD", text.casefold().replace("'s", "").replace("’s", "").translate(_SPELT_OUT))
    return tuple(re.findall(r"[^\W_]+", "".join(letter for letter in letters if not unicodedata.combining(letter))))


def _described(method: str, wanted: list[str]) -> str | None:
    for description in descriptions():
        phrases = ([word for word in words_in(text) if word not in _FILLERS | {"from"}] for text in description.words)
        if method in description.examples and any(all(word in wanted for word in words) for words in phrases):
            return description.examples[method]
    return None


def _score(wanted: list[str], phrases: list[_Phrase]) -> tuple[float, _Phrase]:
    fits = [[phrase.weight * _fit(word, phrase.words) for word in wanted] for phrase in phrases]
    by_word = [max(column) for column in zip(*fits, strict=True)]
    # One phrase that holds the whole query, and little else, beats words that lie scattered.
    together = [
        sum(fit) * (1 + 2 * len(wanted) / max(len(phrase.words), len(wanted))) if all(fit) else sum(fit) / 2
        for fit, phrase in zip(fits, phrases, strict=True)
    ]
    return sum(by_word) + max(together) if all(by_word) else 0, phrases[together.index(max(together))]


def _fit(word: str, words: Iterable[str]) -> float:
    if word in words:
        return 1
    return 0.7 if len(word) > 2 and any(each.startswith(word) for each in words) else 0


def _respelt(word: str) -> str:
    if len(word) < 4 or _fit(word, _vocabulary()):
        return word
    return next(iter(difflib.get_close_matches(word, _vocabulary(), n=1, cutoff=0.8)), word)


@cache
def _vocabulary() -> frozenset[str]:
    return frozenset(word for phrases in _index().values() for phrase in phrases for word in phrase.words)


@cache
def _index() -> dict[str, list[_Phrase]]:
    return {id: _phrases(method) for id, method in methods().items()}


def _phrases(method: Method) -> list[_Phrase]:
    choices = [label for each in method.options if isinstance(each, Choice) for label in each.choices.values()]
    weighted = {
        _TITLE: [method.title, method.id],
        _WORD: [*method.words, *(text for each in descriptions() if method.id in each.examples for text in each.words)],
        _TERM: [name for term in terms() if method.id in term.methods for name in term.names],
        _CHOICE: map(_without_maths, choices),
        _CONTEXT: [_without_maths(method.question), method.topic, CHAPTERS[method.chapter]],
    }
    return [_Phrase(text, words_in(text), weight) for weight, texts in weighted.items() for text in texts]


def _without_maths(prose: str) -> str:
    return "".join(run.content for run in runs(prose) if run.kind != "maths")
