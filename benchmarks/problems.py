"""Fresh data of any size, and a problem on it for every method."""

from typing import Any

import numpy as np
import pandas as pd

from engine.declaration import Method, NumberColumns
from engine.linear import Formula

_COLUMNS = {"x": "x1", "y": "y", "group": "group", "a": "a", "b": "b", "block": "block"}
_NORMAL = {"distribution": "normal", "parameters": {"mean": 50, "sd": 10}}
_SPECIAL: dict[str, dict[str, Any]] = {
    "prediction": {"at": {"x1": 50, "x2": 50, "x3": 50, "x4": 50}},
    "nested-models": {"reduced": "y ~ x1 + x2"},
    "drop-in-dispersion": {"reduced": "y ~ x1 + x2"},
    "linear-hypothesis": {"equations": "x1 = x2; x3 = 0"},
    "power-ladder": {"formula": "y ~ x1"},
    "refit-without": {"rows": [1, 2]},
    "contrast": {"weights": "1 -1 0 0 0"},
    "adjust-p": {"x": "p"},
    "factorial-anova": {"formula": "y ~ a * b * half"},
    "two-sample-t": {"group": "half"},
    "independence": {"x": "a", "y": "b"},
    "rank-sum": {"group": "half"},
    "two-sample-ks": {"group": "half"},
    "chi-square-fit": {"x": "count", "distribution": "poisson"},
    "dispersion-test": {"x": "count", "distribution": "poisson"},
    "kolmogorov-smirnov": _NORMAL,
}


def fresh_table(rows: int, predictors: int = 4, groups: int = 5, seed: int | None = None) -> pd.DataFrame:
    """Unseeded, so that no cache can help. Three decimals, as if typed, make the arithmetic exact."""
    random, at = np.random.default_rng(seed), np.arange(rows)
    x = random.normal(50, 10, (rows, predictors)).round(3)
    y = 100 + (x - 50) @ random.uniform(-1, 1, predictors) / predictors + random.normal(0, 10, rows)

    def labels(letter: str, codes: np.ndarray) -> np.ndarray:
        return np.char.add(letter, (codes + 1).astype(str))

    return pd.DataFrame(
        {
            "y": y.round(3),
            **{f"x{j + 1}": x[:, j] for j in range(predictors)},
            "group": labels("g", at % groups),
            "block": labels("k", at // groups),
            "half": labels("h", at // 20 % 2),
            "a": labels("a", at % 4),
            "b": labels("b", at // 4 % 5),
            "count": random.poisson(4, rows),
            "p": random.uniform(size=rows).round(6),
        }
    )


def formula(predictors: int) -> str:
    return "y ~ " + " + ".join(f"x{j + 1}" for j in range(predictors))


def options_for(method: Method, predictors: int = 4) -> dict[str, Any]:
    """The method's first way of taking data, with its default options."""
    options: dict[str, Any] = {}
    for each in method.inputs:
        if each.name not in method.forms[0].inputs or each.optional:
            continue
        if isinstance(each, Formula):
            options[each.name] = formula(predictors)
        elif isinstance(each, NumberColumns):
            options[each.name] = [f"x{j + 1}" for j in range(1, predictors)]
        else:
            options[each.name] = _COLUMNS.get(each.name)
    return options | _SPECIAL.get(method.id, {})
