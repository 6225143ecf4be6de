"""A two-way layout as columns whose effects add up to 0, so that each effect can be dropped on its own."""

from dataclasses import dataclass

import numpy as np

from ...declaration import Factor
from ...errors import InputError
from .fit import RankFit, require_affordable


def require_levels(factor: Factor) -> None:
    if len(factor) < 2:
        raise InputError(
            f"“{factor.title}” has only one level, and a comparison needs at least two groups. Pick another column."
        )


@dataclass(frozen=True, eq=False)
class Layout:
    """`effects` maps "a", "b" and perhaps "a:b" to their columns, each with a value per cell. `cell` is each row's."""

    effects: dict[str, np.ndarray]
    cell: np.ndarray
    shape: tuple[int, int]

    @staticmethod
    def of(a: Factor, b: Factor, interaction: bool) -> "Layout":
        require_levels(a)
        require_levels(b)
        n, p = len(a.codes), len(a) * len(b) - 1 if interaction else len(a) + len(b) - 2
        require_affordable(n, p)
        first, second = (np.column_stack([np.eye(len(each) - 1), -np.ones(len(each) - 1)]) for each in (a, b))
        effects = {"a": np.kron(first, np.ones(len(b))), "b": np.kron(np.ones(len(a)), second)}
        cell = a.codes * len(b) + b.codes
        sizes = np.bincount(cell, minlength=len(a) * len(b))
        if (
            np.linalg.matrix_rank(np.vstack([np.ones(len(sizes)), *effects.values()])[:, sizes > 0])
            < len(a) + len(b) - 1
        ):
            raise InputError(
                f"“{a.title}” and “{b.title}” are confounded: too few combinations of their levels occur to tell their "
                "effects apart. Pick two factors that are crossed."
            )
        if interaction:
            effects["a:b"] = np.kron(first, second)
            if not sizes.all():
                i, j = divmod(int(sizes.argmin()), len(b))
                raise InputError(
                    f"The cell with {a.title} “{a.labels[i]}” and {b.title} “{b.labels[j]}” is empty, so the "
                    "interaction cannot be estimated. Switch the interaction off, or merge levels."
                )
        if n <= p + 1:
            raise InputError(
                f"The model has as many coefficients as there are observations ({n}), so no degrees of "
                "freedom are left "
                f"for the error. {'Switch the interaction off, or add' if interaction else 'Add'} replicates."
            )
        return Layout(effects, cell, (len(a), len(b)))

    def columns(self, without: str | None) -> list[np.ndarray]:
        return [column[self.cell] for name, columns in self.effects.items() if name != without for column in columns]

    def locations(self, fit: RankFit) -> np.ndarray:
        """Of the cells, by the fit of all the effects."""
        heights = fit.coefficients[0] + fit.coefficients[1:] @ np.vstack(list(self.effects.values()))
        return np.where(np.abs(heights) <= 4 * fit.noise, 0, heights).reshape(self.shape)
