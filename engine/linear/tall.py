"""QR factors of a matrix with a row for each observation. Unlike numpy's, scipy's lets other threads run meanwhile."""

import numpy as np


def triangle_of(matrix: np.ndarray) -> np.ndarray:
    from scipy.linalg import qr

    return qr(matrix, mode="raw", check_finite=False)[1]


def basis_of(matrix: np.ndarray) -> np.ndarray:
    from scipy.linalg import qr

    return qr(matrix, mode="economic", check_finite=False)[0]
