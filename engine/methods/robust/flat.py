"""The flat bottom of a dispersion: all the coefficients that reach its minimum, and the choice of one."""

from dataclasses import dataclass

import numpy as np


def split(matrix: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Of a positive semi-definite matrix: the eigenvectors of its range, their eigenvalues, and its null space."""
    sizes, vectors = np.linalg.eigh(matrix)
    kept = sizes > max(1e-12 * sizes[-1], 1e-26)
    return vectors[:, kept], sizes[kept], vectors[:, ~kept]


@dataclass(frozen=True, eq=False)
class Flat:
    """The points origin + free·z with closing·z ≤ gaps: moves that keep the ties, and the order of the residuals."""

    origin: np.ndarray
    free: np.ndarray
    closing: np.ndarray
    gaps: np.ndarray
    noise: float

    def nearest(self, target: np.ndarray) -> np.ndarray | None:
        """None if there is no such point at all. This is Lawson and Hanson's least-distance programming."""
        z = self.free.T @ (target - self.origin)
        normals, room = self._walls()
        if len(room) and (beyond := normals @ z - room).max() > 0:
            from scipy.optimize import nnls

            system = np.vstack([-normals.T, (beyond - self.noise / 8) / beyond.max()])
            touched = nnls(system, np.append(np.zeros(len(z)), 1), maxiter=100 * len(z) + 100)[0] > 0
            for _ in range(2):  # the second pass mends what a far target loses
                z = z - np.linalg.lstsq(normals[touched], normals[touched] @ z - room[touched], rcond=1e-10)[0]
        return self.origin + self.free @ z if (self.closing @ z <= self.gaps + self.noise).all() else None

    def ends(self, direction: np.ndarray, inside: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The two extreme points along `direction`, given one point `inside`."""
        from scipy.optimize import linprog

        normals, room = self._walls()
        room = np.maximum(room - normals @ (self.free.T @ (inside - self.origin)), 0)
        clear = room[room > 1e3 * self.noise]
        unit, cost = np.quantile(clear, 0.1, method="lower") if len(clear) else self.noise, self.free.T @ direction
        found = (linprog(sign * cost, normals, room / unit, bounds=(None, None)) for sign in (1, -1))
        low, high = (inside + self.free @ each.x * unit if each.success else inside for each in found)
        return low, high

    def _walls(self) -> tuple[np.ndarray, np.ndarray]:
        """The constraints that a move can reach, with unit normals."""
        lengths = np.linalg.norm(self.closing, axis=1)
        real = lengths > 1e-9 * lengths.max(initial=0)
        return self.closing[real] / lengths[real, None], self.gaps[real] / lengths[real]
