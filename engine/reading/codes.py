"""Are 007 and 7, or 1.1 and 1.10, one number written in two ways, or two labels?"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from ..lazy import cached_property
from .evidence import GOOD_SIGN, HINT, PROOF, SIGN, STRONG, Guess
from .vocabulary import FACTOR_NAME, ID_NAME

NUMBERS, LABELS = "numbers", "labels"
_CODE_NAME = re.compile(r".*(?:code|version|section|item|question|lot|class|release|label|site|zip|sample)s?", re.I)


@dataclass(frozen=True, eq=False)
class Clash:
    """A column in which different cells, the `twins`, are the same number."""

    name: str
    cells: Sequence[str]
    twins: list[list[str]]

    @cached_property
    def counts(self) -> Counter[str]:
        return Counter(filter(None, self.cells))


def twins_among(digits: dict[str, str]) -> list[list[str]]:
    """Only digits and a decimal mark can make a label: 1e3 and 1 000 are numbers."""
    by_value: dict[float, list[str]] = {}
    for cell, number in digits.items():
        if number.replace(".", "", 1).isdecimal() and len(number) == len(cell):
            by_value.setdefault(float(number), []).append(cell)
    return [cells for cells in by_value.values() if len(cells) > 1]


CODES = Guess[Clash]({NUMBERS: SIGN, LABELS: 0})


@CODES.rule(LABELS, STRONG)
def they_differ_in_leading_zeros(clash: Clash) -> bool:
    return any(re.match(r"0\d", cell) for cells in clash.twins for cell in cells)


@CODES.rule(LABELS, PROOF)
def they_are_too_long_to_be_measurements(clash: Clash) -> bool:
    return any(len(cell) > 15 and cell.isdecimal() for cells in clash.twins for cell in cells)


@CODES.rule(LABELS, GOOD_SIGN)
def the_column_is_named_like_labels(clash: Clash) -> bool:
    is_an_amount = clash.name.casefold() in ("dose", "level")
    return not is_an_amount and any(name.fullmatch(clash.name) for name in (FACTOR_NAME, ID_NAME, _CODE_NAME))


@CODES.rule(LABELS, GOOD_SIGN)
def its_cells_recur_as_levels_do(clash: Clash) -> bool:
    twins_recur = any(all(clash.counts[cell] > 1 for cell in cells) for cells in clash.twins)
    return twins_recur and 3 * len(clash.counts) <= 2 * clash.counts.total() and len(clash.counts) <= 30


@CODES.rule(LABELS, HINT)
def each_comes_in_one_run_or_equally_often(clash: Clash) -> bool:
    are_runs = sum(1 for _ in groupby(filter(None, clash.cells))) == len(clash.counts)
    return min(clash.counts.values()) > 1 and (are_runs or len(set(clash.counts.values())) == 1)


@CODES.rule(LABELS, STRONG)
def they_count_on_after_the_point(clash: Clash) -> bool:
    """As in 1.8, 1.9, 1.10, and with no 1.37 among them."""
    parts = [cell.replace(",", ".").partition(".") for cell in clash.counts]
    after = {int(tail) for _, _, tail in parts if tail.isdecimal() and tail[0] != "0"}
    return all(tail[:1] not in ("", "0") for _, _, tail in parts) and len(after) > 9 and max(after) == len(after)
