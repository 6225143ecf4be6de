"""Notice parameters that are offered as known, but were worked out from the sample itself."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from ...declaration.typed import number_from
from ...distributions.families.sample import Sample
from ...errors import InputError
from ...worked import Sheet, Symbol
from .model import Model, estimate
from .observations import Observations
from .support import require_possible

_TELLING_DIGITS = 3  # over all the parameters; N(0, 1) matches the rounded estimates of many honest samples
_SAME = 1e-4
_AS_TYPED = {"variance": lambda sd: sd**2, "mean": lambda rate: 1 / rate, "scale": lambda rate: 1 / rate}


def look_estimated(model: Model, typed: Mapping[str, Any], data: Observations) -> bool:
    """Whether every parameter is the sample's estimate to the digits typed, beyond what chance would explain."""
    scratch, unknown, n = Sheet(), Model(model.family, {}, model.family.names), len(data)
    scratch.step("estimate", "")
    try:
        require_possible(unknown, data.x)
        own = estimate(unknown, Sample(scratch, data.x, Symbol("n", n))).parameters
    except InputError:
        return False
    replaces = {each.parameter.name: each.replaces for each in model.family.alternatives}
    digits, are_same = 0, True
    for name, raw in typed.items():
        given = Decimal(f"{float(number_from(raw, name)):.12g}")
        place = min(int(given.as_tuple().exponent), 0)
        value = float(own[replaces.get(name, name)])
        candidates = [value, value * (1 - 1 / n) ** 0.5] if name in ("sd", "variance", "sdlog") else [value]
        gap = min(abs(float(given) - (_AS_TYPED[name](each) if name in replaces else each)) for each in candidates)
        if gap > 0.5001 * 10**place + 1e-10 * abs(value):
            return False
        digits += len(given.normalize().as_tuple().digits)
        are_same &= gap <= _SAME * (abs(float(given)) or data.x.floats.std())
    return digits >= _TELLING_DIGITS or are_same
