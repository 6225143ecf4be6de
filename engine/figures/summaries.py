"""The few numbers that stand for a whole column in a box, a histogram or a smoother."""

import numpy as np

_MOST_BINS = 60


def box_summary(values: np.ndarray, quartiles: np.ndarray | None = None) -> tuple[float, ...]:
    """Lower whisker, the three quartiles, upper whisker. Whiskers end at the last values within 1.5 IQR."""
    q1, median, q3 = np.quantile(values, [0.25, 0.5, 0.75]) if quartiles is None else quartiles
    reach = 1.5 * (q3 - q1) * (1 + 1e-12)  # a value typed exactly on a fence is inside it
    inside = values[(values >= q1 - reach) & (values <= q3 + reach)]
    return tuple(map(float, (inside.min(initial=q1), q1, median, q3, inside.max(initial=q3))))


def bin_edges(values: np.ndarray) -> np.ndarray:
    """Classes of a round width, about as many as the rule of Sturges or of Rice gives, whichever is more."""
    low, high = float(values.min()), float(values.max())
    if high - low <= 1e-13 * abs(high):
        return np.array([low, high]) + np.array([-0.5, 0.5]) * max(1, abs(high) * 1e-6)
    count = min(_MOST_BINS, max(np.log2(len(values)) + 1, 2 * len(values) ** (1 / 3)))
    rough = (high - low) / count
    widths = 10.0 ** np.floor(np.log10(rough)) * np.array([1, 2, 5, 10])
    width = widths[np.abs(np.log(widths / rough)).argmin()]
    if width <= 1 <= high - low <= _MOST_BINS and (values == np.round(values)).all():
        return np.arange(low - 0.5, high + 1)
    return np.arange(np.floor(low / width + 1e-9), np.ceil(high / width - 1e-9) + 1) * width


def bin_counts(values: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """Counts in the classes (a, b], the first of them closed, as the lectures and R count."""
    fuzz = 1e-7 * np.diff(edges).min()
    return np.histogram(values, np.concatenate([edges[:1] - fuzz, edges[1:] + fuzz]))[0]


def smooth(x: np.ndarray, y: np.ndarray, span: float = 2 / 3) -> tuple[np.ndarray, np.ndarray]:
    """A local linear trend with tricube weights (lowess without its robustness steps), at up to 60 places."""
    if len(x) > 5000:
        sample = np.random.default_rng(0).choice(len(x), 5000, replace=False)
        x, y = x[sample], y[sample]
    at = np.unique(x)
    if len(at) > 60:
        at = at[np.linspace(0, len(at) - 1, 60).round().astype(int)]
    offset = (x - at[:, None]) / (np.ptp(x) or 1.0)
    nearest = min(len(x), max(2, int(span * len(x) + 1e-7))) - 1
    radius = np.maximum(np.partition(np.abs(offset), nearest, axis=1)[:, [nearest]], 1e-300)
    weight = (1 - (np.minimum(np.abs(offset), radius) / radius) ** 3) ** 3
    weight /= weight.sum(axis=1, keepdims=True)
    centre = (weight * offset).sum(axis=1)
    centred = offset - centre[:, None]
    spread = (weight * centred**2).sum(axis=1)
    slope = np.divide((weight * centred) @ y, spread, out=np.zeros(len(at)), where=spread > 1e-6)
    return at, weight @ y - slope * centre
