"""Every limit in docs/limits.md that refuses work, with a way to make a request of any size."""

import io
import zipfile
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

import engine

from .problems import fresh_table, options_for

MEGABYTE = 2**20


@dataclass(frozen=True)
class Request:
    """A method with its table and options; or, with no method, a file to read."""

    method: str | None
    data: Any
    options: dict[str, Any] = field(default_factory=dict)

    def run(self) -> engine.Solution | None:
        """All that a page may need of it: the numbers, the working and the plots."""
        if self.method is None:
            engine.read_table(self.data, **self.options)
            return None
        solution = engine.solve(self.method, self.data, **self.options)
        solution.to_markdown()
        for figure in solution.figures:
            figure.build()
        return solution


@dataclass(frozen=True)
class Limit:
    """`request(most)` must work. `request(most + 1)` must be refused with the words `says`."""

    name: str
    most: int
    says: str
    request: Callable[[int], Request]


def _ask(method: str, rows: int = 2000, predictors: int = 4, groups: int = 5, **options: Any) -> Request:
    usual = options_for(engine.methods()[method], predictors)
    return Request(method, fresh_table(rows, predictors, groups), usual | options)


def _model(text: str) -> Request:
    return _ask("linear-model", 50, formula=text)


def _wide(method: str, predictors: int, rows: int = 2000) -> Request:
    request = _ask(method, rows, predictors, formula="y ~ .")
    return Request(method, request.data.filter(regex="^[xy]"), request.options)


def _columns(count: int) -> list[str]:
    return [f"x{j + 1}" for j in range(count)]


def _factorial(terms: int) -> Request:
    """Six crossed factors have 63 terms."""
    table = pd.DataFrame({name: np.arange(256) >> bit & 1 for bit, name in enumerate("abcdefg")}).astype(str)
    text = "y ~ a * b * c * d * e * f" + " + g" * (terms > 63)
    return Request("factorial-anova", table.assign(y=fresh_table(256)["y"]), {"formula": text})


def _unbalanced(parameters: int) -> Request:
    """An intercept, four more columns for b, and the rest for the groups."""
    return _ask("twoway-anova", 20_001, groups=parameters - 4, a="group", interaction=False)


def _text(rows: int, columns: int, size: int = 0) -> Request:
    """Digits, followed by empty lines up to `size` bytes."""
    cells = np.full((rows, 2 * columns), ord(","), np.uint8)
    cells[:, ::2], cells[:, -1] = np.random.default_rng().integers(ord("0"), ord("9") + 1, (rows, columns)), ord("\n")
    return Request(None, (",".join(_columns(columns)).encode() + b"\n" + cells.tobytes()).ljust(size, b"\n"))


def _measurements(size: int) -> Request:
    text = fresh_table(200_000, 14).to_csv(index=False).encode()[:size]
    return Request(None, text[: text.rindex(b"\n")].ljust(size, b"\n"))


def _workbook(size: int) -> Request:
    """A real sheet of 150,000 rows, and a picture's worth of zeros to make up the size."""
    rows = "".join(
        f'<row r="{row}">' + "".join(f'<c r="{column}{row}"><v>{value}</v></c>' for column, value in cells) + "</row>"
        for row, values in enumerate(np.random.default_rng().integers(1000, size=(150_000, 18)).tolist(), 1)
        for cells in [zip("ABCDEFGHIJKLMNOPQR", values, strict=True)]
    )
    empty, packed = io.BytesIO(), io.BytesIO()
    pd.DataFrame().to_excel(empty)
    with zipfile.ZipFile(empty) as old, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
        for name in old.namelist():
            is_sheet = name.endswith("sheet1.xml")
            new.writestr(name, f"<worksheet><sheetData>{rows}</sheetData></worksheet>" if is_sheet else old.read(name))
        new.writestr("xl/media/picture", bytes(size - sum(entry.file_size for entry in new.infolist())))
    return Request(None, packed.getvalue())


def _far_corner(rows: int) -> Request:
    """A small table, and one stray cell far away."""
    from openpyxl import Workbook

    book, packed = Workbook(), io.BytesIO()
    for row in (["x", "y"], [1, 2], [3, 5], [4, 4]):
        book.active.append(row)
    book.active.cell(rows, 500, "note")
    book.save(packed)
    return Request(None, packed.getvalue())


# fmt: off
READING = (
    Limit("Bytes of measurements", 25 * MEGABYTE, "25 MB", _measurements),
    Limit("Bytes of single digits", 25 * MEGABYTE, "25 MB", lambda size: _text(200_000, 65, size)),
    Limit("Bytes of a workbook, unpacked", 100 * MEGABYTE, "100 MB", _workbook),
    Limit("Rows of a table", 200_000, "200,000", lambda rows: _text(rows, 5)),
    Limit("Columns of a table", 500, "500", lambda columns: _text(1000, columns)),
    Limit("Rows spanned by a workbook's 500 columns", 26_214, "13,107,200", _far_corner),
    Limit("Rows after expanding counts", 200_000, "200,000",
          lambda rows: Request(None, b"value,count\n1,9\n2,9\n3,%d" % (rows - 18), {"layout": "expanded"})),
)
FORMULAS = (
    Limit("Characters of a formula", 1000, "1,000", lambda size: _model("y ~".ljust(size - 2) + "x1")),
    Limit("Nested brackets", 39, "40 deep", lambda depth: _model(f"y ~ {'(' * depth}x1{')' * depth}")),
    Limit("Operations in a term", 60, "60", lambda count: _model(f"y ~ I(x1{'+x2' * (count - 1)})")),
    Limit("Columns of a model", 200, "200", lambda columns: _wide("linear-model", columns - 1)),
    Limit("Characters of equations", 1000, "1,000",
          lambda size: _ask("linear-hypothesis", equations="x1 =".ljust(size - 2) + "x2")),
    Limit("Rows of a model with 200 columns", 100_000, "20,000,000",
          lambda rows: _ask("linear-model", rows, groups=199, formula="y ~ x1 + group")),
)
METHODS = (
    Limit("Best subsets: predictors", 24, "24", lambda count: _ask("best-subsets", predictors=count)),
    Limit("Stepwise: terms", 50, "50", lambda count: _ask("stepwise", predictors=count, start="full")),
    Limit("Bootstrap: resamples", 100_000, "100000", lambda count: _ask("bootstrap-regression", resamples=count)),
    Limit("Bootstrap: resamples of 200,000 rows", 1000, "200,000,000",
          lambda count: _ask("bootstrap-regression", 200_000, resamples=count)),
    Limit("Rank regression: slopes", 100, "100", lambda count: _wide("rank-regression", count)),
    Limit("Rank regression: rows, with 100 slopes", 20_000, "2,000,000",
          lambda rows: _wide("rank-regression", 100, rows)),
    Limit("Rank-based one-way ANOVA: groups", 100, "100", lambda count: _ask("rank-oneway", 20_000, groups=count)),
    Limit("One-way ANOVA: groups", 1000, "1,000", lambda count: _ask("oneway-anova", 200_000, groups=count)),
    Limit("Kruskal–Wallis: groups", 1000, "1,000", lambda count: _ask("kruskal-wallis", 200_000, groups=count)),
    Limit("Tukey: groups", 100, "100", lambda count: _ask("pairwise", groups=count)),
    Limit("Games–Howell: groups", 100, "100", lambda count: _ask("pairwise", groups=count, equal_variances=False)),
    Limit("Dunnett: groups", 100, "100", lambda count: _ask("dunnett", 2050, groups=count)),
    Limit("Pairwise Wilcoxon: groups", 100, "100",
          lambda count: _ask("rank-pairwise", 200_000, groups=count, test="wilcoxon")),
    Limit("Contrasts", 10, "10", lambda count: _ask("contrast", weights=[[k, -k, 1, -1, 0] for k in range(count)])),
    Limit("Contrast coding: groups", 20, "20", lambda count: _ask("contrast-coding", groups=count, matrix="helmert")),
    Limit("Factorial ANOVA: terms", 63, "63", _factorial),
    Limit("Unbalanced ANOVA: parameters", 200, "200", _unbalanced),
    Limit("Design matrix: parameters", 50, "50", lambda count: _ask("design-matrix", groups=count - 1, a="group")),
    Limit("Independence: categories", 100, "100", lambda count: _ask("independence", 200_000, groups=count, x="group")),
    Limit("Shapiro–Wilk: observations", 5000, "5,000", lambda rows: _ask("shapiro-wilk", rows)),
    Limit("Shapiro–Wilk: groups", 100, "100", lambda count: _ask("shapiro-wilk", 5000, groups=count, group="group")),
    Limit("Goodness of fit: classes", 1000, "1000",
          lambda count: _ask("chi-square-fit", 200_000, x="x1", distribution="normal", classes=count)),
    Limit("Correlation matrix: columns", 20, "20",
          lambda count: _ask("correlation-matrix", 200_000, count, columns=_columns(count), kind="spearman")),
    Limit("Partial correlation: columns held fixed", 20, "20",
          lambda count: _ask("partial-correlation", 200_000, count + 1)),
    Limit("Multiple correlation: columns", 20, "20", lambda count: _ask("multiple-correlation", 200_000, count + 1)),
    Limit("Kendall's matrix: rows, with 5 columns", 200_000, "2,000,000",
          lambda rows: _ask("correlation-matrix", rows, 5, columns=_columns(5), kind="kendall")),
    Limit("Power: observations per group", 1_000_000, "1000000",
          lambda n: Request("power", None, {"n": n, "difference": 0.01})),
    Limit("Critical values: rank-sum sizes", 60, "60",
          lambda n: Request("critical-value", None, {"test": "rank-sum", "m": 60, "n": n})),
    Limit("Critical values: signed-rank size", 300, "300", lambda n: Request("critical-value", None, {"n": n})),
    Limit("Critical values: Kruskal–Wallis sizes", 30, "30",
          lambda n: Request("critical-value", None, {"test": "kruskal-wallis", "sizes": [n] * 8})),
    Limit("Critical values: Lilliefors size", 1000, "1000",
          lambda n: Request("critical-value", None, {"test": "lilliefors", "n": n})),
    Limit("Critical values: two-sample Kolmogorov–Smirnov sizes", 60, "60",
          lambda n: Request("critical-value", None, {"test": "two-sample-ks", "m": 60, "n": n})),
    Limit("Studentized range: means", 100, "100",
          lambda count: Request("quantile", None, {"distribution": "studentized-range", "groups": count})),
    Limit("Critical values: groups", 8, "8",
          lambda count: Request("critical-value", None, {"test": "kruskal-wallis", "sizes": [5] * count})),
    Limit("Numbers typed in a list", 1000, "1,000",
          lambda count: Request("power", None, {"test": "anova", "means": [k % 2 for k in range(count)]})),
)
# fmt: on
LIMITS = (*READING, *FORMULAS, *METHODS)
