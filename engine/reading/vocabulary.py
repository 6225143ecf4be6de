"""What the name of a row or a column says about it."""

import re
from collections.abc import Sequence


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.I)


_TOTAL = (
    r"(?:grand |column |col\.? |row |sub-?)?(?:totals?|sums?)|totale|totaux|suma|summa|summe|somme|celkem|součet|spolu"
    r"|(?:ins)?gesamt|razem|yhteensä|итого|всего|[σ∑] ?[xy]?|all(?: groups)?|overall"
    r"|combined|pooled|together|marginal|margin"
)
_MEAN = r"(?:grand |overall |row |column |group )?(?:means?|averages?)|avg|průměr|priemer|moyenne|mittelwert|media|x̄|ȳ"
_OTHER = (
    r"n_?[ij]?|count|sd|s|s²|s\^2|std\.?|st(?:d|andard)?\.? ?dev\w*\.?|var|variance|median|min(?:imum)?|max(?:imum)?"
    r"|sem?|range|[σ∑].{1,8}|sum of squares|ss|%|percent(?:age)?"
)
TOTAL_NAME = _words(_TOTAL)
MARGIN_NAME = _words(rf"(?:{_TOTAL}|{_MEAN})(?: ?\(.*\))?:?")
STATISTIC_NAME = _words(rf"(?:{_TOTAL}|{_MEAN}|{_OTHER})(?: ?\(.*\))? ?[:=]?")
SUBTOTAL_NAME = _words(rf"(?:.* )?(?:{_TOTAL}|{_MEAN})(?: .*)?:?")

_UNIT = (
    r"obs\w*\.?|rep\w*\.?|subj\w*\.?|patient|person|participant|respondent|student|pupil|child|block|pair|case|unit|plot"
    r"|trial|run|judge|rater|taster|animal|rat|mouse|plant|worker|runner|athlete|twin|couple"
    r"|osoba|pacient|blok|sujet|individu|proband"
)
# Names of a column that only tells the rows apart, and of one that may do so or may be a variable.
ID_NAME = _words(
    rf"row|i|#|n[or°º]\.?|index|code|name|č\.|číslo|(?:\w+[ _.-])?id|\w+(?-i:I[Dd])"
    rf"|(?:{_UNIT})s?(?:[ _.]?(?:id|no\.?|nr\.?|number|#))?"
)
SURE_ID_NAME = _words(
    r"(?:\w+[ _.-]?)?(?:(?<![a-z])id|(?-i:I[Dd]))"
    r"|(?:subject|patient|participant|respondent|person|student)(?:[ _](?:no\.?|number))?"
)
TIME_NAME = _words(r"year|month|week|day|rok|année|jahr")
REPLICATE_NAME = _words(
    rf"(?:column|value|measurement|reading|day|week|{_UNIT}|[xy]|#|no\.?)[ ._#]*(?:\d+|[IVX]+|(?<= )[A-Z])"
)
FACTOR_NAME = _words(
    r"g|(?:group|factor|treat\w*|level|block|dose|variety|fertili[sz]er|diet|method|brand|drug|machine|condition"
    r"|type|species|batch|supplier|therapy|program|programme)s?|skupina|odrůda|groupe|gruppe|traitement"
)
COUNT_NAME = _words(
    r"(?:n|f|[nf]_?[ijkᵢ]|f\(x\)|o_?i?|counts?|(?:absolute |observed )?freq\w*\.?|fréq\w*|observed"
    r"|(?:number|no\.?|#) of .*"
    r"|number|četnost\w*|počet.*|effectifs?|anzahl|häufigkeit)(?: ?\(.*\)|,? [nf])?"
)
PAIR_NAME = _words(r"(?:.*[ _])?(?:before|after|pre|post|před|po|avant|après|vorher|nachher|[xy])(?:[-_ ].*|test)?")

SUMMARY_NAMES = {
    "n": r"n_?[iᵢ]?|sizes?|count|number|(?:number|no\.?) of .*|počet|rozsah|effectif",
    "mean": r"means?(?: .*)?|mean±s\w+|m|averages?(?: .*)?|avg|[x̄ȳ]+̄_?[iᵢ]?|ȳ|[xy][- _]?bar|průměr|moyenne|mittelwert",
    "sd": r"s_?[iᵢ]?|sds?|s\.d\.?|st(?:d|andard)?\.?[ _]?dev\w*\.?|std\.?|sm\w*\.? odch\w*\.?|[ée]cart[- ]type",
    "variance": r"var|variances?|s\^?2|s²|rozptyl|varianz",
    "se": r"sem?|s\.e\.?|st(?:d|andard)?\.? ?err\w*\.?(?: mean)?",
}
_SUMMARY_PATTERNS = {
    role: _words(rf"(?:(?:sample|group)[ _])?(?:{names})(?: ?[(\[].*[)\]]|, .*)?")
    for role, names in SUMMARY_NAMES.items()
}


def summary_columns(names: Sequence[str]) -> dict[str, str]:
    """Which of these names stand for n, the mean, the sd, the variance and the se."""
    return {
        role: name for role, pattern in _SUMMARY_PATTERNS.items() for name in names[::-1] if pattern.fullmatch(name)
    }


def without_repeat_number(name: str) -> str:
    """Reading calls the second column named x "x (2)"."""
    return re.sub(r" \(\d+\)$", "", name)


def are_alike(names: Sequence[str]) -> bool:
    """A, B, C or Diet 1, Diet 2, or I, II, III."""
    stems = {re.sub(r"(?:\d+|\b[A-Za-z]|\b[IVX]+)(?: \(\d+\))?$", "", name) for name in names}
    if len(stems) != 1 or stems == {"column "}:
        return False
    letters = "".join(dict.fromkeys(names))
    are_letters = all(len(name) == 1 for name in names) and not letters.isdigit()
    return not are_letters or "ABCDEFGHIJKLMNOP".startswith("".join(sorted(letters.upper())))
