"""Letters that sum up pairwise comparisons: two groups share one exactly when they do not differ."""

from string import ascii_lowercase

import numpy as np


def letter_groups(apart: np.ndarray, order: np.ndarray) -> list[str]:
    """`apart` is a symmetric truth matrix. The letter a goes to the first group in `order`."""
    sets = _alike_sets(~apart[np.ix_(order, order)])
    is_short = len(sets) <= len(ascii_lowercase)
    names = np.array([ascii_lowercase[at % 26] + str(at // 26 or "") for at in range(len(sets))])
    in_order = [("" if is_short else " ").join(names[member]) for member in sets.T]
    return [in_order[place] for place in np.argsort(order)]


def _alike_sets(alike: np.ndarray) -> np.ndarray:
    """A row per letter. Each pair that still lacks a common letter is grown into a largest set of alike groups."""
    lacking, sets = alike.copy(), []
    while lacking.any():
        first, second = np.unravel_index(lacking.argmax(), lacking.shape)
        members = alike[first] & alike[second]
        for candidate in np.flatnonzero(members):
            if members[candidate]:
                members &= alike[candidate]
        lacking[np.ix_(members, members)] = False
        sets.append(members)
    return np.array(sorted(sets, key=lambda members: (~members).tolist()))
