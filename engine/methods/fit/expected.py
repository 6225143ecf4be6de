"""Expected counts, before and after small classes are merged."""

from collections.abc import Sequence

import numpy as np

from ...errors import InputError
from ...worked import Convention, Grouping, Sheet, Slip, Symbol, total
from . import merging
from .classes import Classes
from .pearson import Counts, discrepancy, require_classes

_NOT_MERGED = "The classes with small expected counts seem not to have been merged."
_CONDITION = (
    "The χ² distribution fits the statistic only if no expected count is too small. One rule asks for at least 5 in "
    "each class. Yarnold's asks for at least $5q$, where $q$ is the share of classes that expect fewer than 5."
)


def expected_counts(
    sheet: Sheet, classes: Classes, columns: Sequence[Symbol], n: Symbol, estimated: int, merge: str, join: str | None
) -> tuple[Counts, list[Slip]]:
    """Finish the current step, whose `columns` end in p_j, and add the merging. The slips are for the statistic."""
    p, index = columns[-1], classes.index()
    rough = float(n) * p.floats
    runs, moves = (merging.by_hand(join, len(classes)), []) if merge == "by-hand" else merging.by_rule(rough, merge)
    require_classes(len(runs), estimated, "Add data, use more classes or less merging, or give the parameters.")
    is_merged = len(runs) < len(classes)
    given = Symbol("N_j", classes.observed, index)
    observed = sheet.column(None if is_merged else "observed", "Observed count", "N_j", given, count=True)
    expected = sheet.column(None if is_merged else "expected", "Expected count", "n_j", n * p, index=index)
    sheet.table("The classes", index, observed, *columns, expected, totals=[observed, p, expected])

    sheet.step("merge", "Are the expected counts large enough?", _CONDITION)
    others = [(Slip, "not-merged", merging.by_rule(rough, "none")[0], _NOT_MERGED)] * bool(rough.all())
    others += [
        (Convention, rule, merging.by_rule(rough, rule)[0], f"The classes are merged by {name}.")
        for rule, name in merging.RULES.items()
    ]
    if moves:
        merging.explain(sheet, classes, moves, merge)
    slips, class_slips, taken = [], [], [runs]
    for kind, id, other, hint in others:
        if other not in taken and len(other) >= estimated + 2:
            by = merging.grouping(classes, other, index)
            slips.append(kind(id, discrepancy(total(observed, by=by), total(expected, by=by)), hint))
            class_slips.append(kind(id, len(other), hint))
            taken.append(other)
    if is_merged:
        observed, expected = _merged(sheet, merging.grouping(classes, runs, index), observed, expected)
    for at in np.flatnonzero(expected.floats < 1e-250)[:1]:
        assert expected.index is not None
        raise InputError(
            f"The class {expected.index.name(at)} is so unlikely under this distribution that its expected count is 0, "
            "and nothing can be divided by that. Merge the small classes, or check the parameters."
        )
    k = sheet.let("classes", "Number of classes", "k", len(runs), *class_slips)
    merging.report(sheet, expected, k)
    return Counts(observed, expected, n, k, estimated), slips


def _merged(sheet: Sheet, by: Grouping, observed: Symbol, expected: Symbol) -> tuple[Symbol, Symbol]:
    sheet.say(
        "A merged class has the sum of the counts of its parts $l$. From here on, $j$ numbers the merged classes."
    )
    joined = np.flatnonzero(np.bincount(by.codes) > 1)[:2]
    observed = sheet.column(
        "observed", "Observed count", "N_j", total(observed.called("N_l"), "l", by), worked=joined, count=True
    )
    expected = sheet.column("expected", "Expected count", "n_j", total(expected.called("n_l"), "l", by), worked=joined)
    sheet.table("The merged classes", by.index, observed, expected, totals=[observed, expected])
    return observed, expected
