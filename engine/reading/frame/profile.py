"""What the rows of a table usually look like, to tell them from titles, headers and footnotes."""

from collections import Counter

from ...tables.spelling import MISSING_NUMBER, is_mistyped, is_number
from ..grid import Rows, filled, is_word

_SAMPLE_ROWS = 300


class Profile:
    """Which columns are in use and which hold numbers, judged from rows of equal length."""

    def __init__(self, rows: Rows) -> None:
        sample = rows[:_SAMPLE_ROWS]
        with_numbers = [row for row in sample if any(map(is_number, row))]
        if 5 * len(with_numbers) < len(sample):
            with_numbers = []
        typical = with_numbers or [row for row in sample if len(filled(row)) > 1] or sample
        columns = [filled(column) for column in zip(*typical, strict=True)]
        self.used = [index for index, cells in enumerate(columns) if cells]
        self.numeric = [
            index
            for index in (self.used if with_numbers else [])
            if 2 * sum(map(is_number, columns[index])) > sum(cell not in MISSING_NUMBER for cell in columns[index])
        ]
        self._counts = [Counter(column) for column in zip(*sample, strict=True)]

    def words(self, row: list[str]) -> list[str]:
        """The words that stand where the table has numbers."""
        return [row[index] for index in self.numeric if is_word(row[index])]

    def has_numbers(self, row: list[str]) -> bool:
        return any(is_number(row[index]) or is_mistyped(row[index]) for index in self.numeric)

    def is_wide(self, row: list[str]) -> bool:
        present = {index for index in self.used if row[index]}
        if len(self.used) == 2 and self.used[1] in present:  # the corner over row names is empty
            return True
        return 2 * len(present) > len(self.used) or (bool(self.numeric) and present.issuperset(self.numeric))

    def could_be_header(self, row: list[str]) -> bool:
        return self.is_wide(row) and not self.has_numbers(row) and bool(self.words(row) or not self.numeric)

    def recurs(self, row: list[str]) -> bool:
        """Whether one of the row's labels comes again in its column, as labels do and names do not."""
        return any(
            cell and counts[cell] > 1 and not is_number(cell) for cell, counts in zip(row, self._counts, strict=True)
        )

    def repeats_labels(self, index: int) -> bool:
        """Whether a column is a factor: few labels, each many times."""
        counts = self._counts[index]
        return index not in self.numeric and 2 * len(counts) <= counts.total()
