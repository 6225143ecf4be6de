"""A table as plain data, with its types and the order of its levels."""

from typing import Any

import numpy as np
import pandas as pd

from ..reading.limits import MAX_COLUMNS
from ..tables.levels import label_of
from ..tables.scales import level_codes, with_level_codes

MOST_CELLS = 20_000


def written(table: pd.DataFrame) -> list[dict[str, Any]]:
    return [{"name": str(name), **_written_column(cells)} for name, cells in table.items()]


def _written_column(cells: pd.Series) -> dict[str, Any]:
    if isinstance(cells.dtype, pd.CategoricalDtype):
        levels = [label_of(level) for level in cells.cat.categories]
        scale = {"scale": values} if (values := level_codes(cells)) else {}
        return {"levels": levels, "ordered": bool(cells.cat.ordered), "codes": cells.cat.codes.tolist(), **scale}
    if pd.api.types.is_any_real_numeric_dtype(cells):
        return {"numbers": [None if pd.isna(cell) else _shortest(cell) for cell in cells.tolist()]}
    return {"text": [None if pd.isna(cell) else label_of(cell) for cell in cells]}


def _shortest(number: float) -> float:
    return int(number) if abs(number) < 2**53 and number % 1 == 0 else number


def restored(columns: Any, sizes: range = range(1, MOST_CELLS + 1)) -> pd.DataFrame:
    """Raises ValueError on anything that `written` would not give. `sizes` are the numbers of cells allowed."""
    if not isinstance(columns, list) or not 0 < len(columns) <= MAX_COLUMNS:
        raise ValueError("columns")
    by_name = dict(map(_restored_column, columns))
    lengths = {len(cells) for cells in by_name.values()}
    if len(by_name) < len(columns) or len(lengths) > 1 or max(lengths) * len(columns) not in sizes:
        raise ValueError("shape")
    return pd.DataFrame(by_name)


def _restored_column(column: Any) -> tuple[str, pd.Series]:
    match column:
        case {"name": str(name), "numbers": list(cells)} if _all_of(cells, int, float, type(None)):
            are_whole = _all_of(cells, int) and all(abs(cell) < 2**63 for cell in cells)
            return name, pd.Series(np.array(cells, dtype=np.int64 if are_whole else float))
        case {"name": str(name), "text": list(cells)} if _all_of(cells, str, type(None)):
            return name, pd.Series(cells, dtype="str")
        case {"name": str(name), "levels": list(levels), "ordered": bool(ordered), "codes": list(codes)} if (
            _all_of(levels, str) and _all_of(codes, int) and all(-1 <= code < len(levels) for code in codes)
        ):
            factor = pd.Series(pd.Categorical.from_codes(codes, levels, ordered))
            return name, _as_scale(factor, column["scale"]) if "scale" in column else factor
    raise ValueError("column")


def _as_scale(cells: pd.Series, scale: Any) -> pd.Series:
    """`scale` has the number that each level stands for."""
    if not isinstance(scale, list) or not _all_of(scale, int, float) or not all(abs(code) < 1e300 for code in scale):
        raise ValueError("scale")
    return with_level_codes(cells, dict(zip(cells.cat.categories, scale, strict=True)))


def _all_of(cells: list[Any], *kinds: type) -> bool:
    return all(type(cell) in kinds for cell in cells)
