"""The fitted curves from which R's nortest reads its p-values, so that a student can reconcile them with ours.

They are Dallal and Wilkinson's (1986) and Stephens' for D, and those in D'Agostino and Stephens (1986) for A² and W².
"""

import math

from numpy.polynomial.polynomial import polyval

R_FUNCTIONS = {"D": "lillie.test", "A2": "ad.test", "W2": "cvm.test"}
_LEAST_N = {"D": 5, "A2": 8, "W2": 8}
# Up to each bound, a polynomial in the modified statistic gives p for D; else ln(1 − p) twice, then ln p twice.
_PIECES = {
    "D": (
        (0.302, (1,)),
        (0.5, (2.76773, -19.828315, 80.709644, -138.55152, 81.218052)),
        (0.9, (-4.901232, 40.662806, -97.490286, 94.029866, -32.355711)),
        (1.31, (6.198765, -19.558097, 23.186922, -12.234627, 2.423045)),
    ),
    "A2": (
        (0.2, (-13.436, 101.14, -223.73)), (0.34, (-8.318, 42.796, -59.938)),
        (0.6, (0.9177, -4.279, -1.38)), (10, (1.2937, -5.709, 0.0186)),
    ),
    "W2": (
        (0.0275, (-13.953, 775.5, -12542.61)), (0.051, (-5.903, 179.546, -1515.29)),
        (0.092, (0.886, -31.62, 10.897)), (1.1, (1.111, -34.242, 12.832)),
    ),
}  # fmt: skip


def fitted_p(statistic: str, observed: float, n: int) -> float | None:
    """For the normal with both parameters estimated. None outside the range of the curves."""
    if n < _LEAST_N[statistic]:
        return None
    if statistic == "D" and (p := _dallal_wilkinson(observed, n)) <= 0.1:
        return p or None
    factors = {"D": math.sqrt(n) - 0.01 + 0.85 / math.sqrt(n), "A2": 1 + 0.75 / n + 2.25 / n**2, "W2": 1 + 0.5 / n}
    modified = observed * factors[statistic]
    for piece, (bound, terms) in enumerate(_PIECES[statistic]):
        if modified < bound:
            value = float(polyval(modified, terms))
            return value if statistic == "D" else -math.expm1(value) if piece < 2 else math.exp(value)
    return None


def _dallal_wilkinson(d: float, n: int) -> float:
    if n > 100:
        d, n = d * (n / 100) ** 0.49, 100
    scaled = d * math.sqrt(n + 2.78019)
    return math.exp(-7.01256 * scaled**2 + 2.99587 * scaled - 0.122119 + 0.974598 / math.sqrt(n) + 1.67997 / n)
