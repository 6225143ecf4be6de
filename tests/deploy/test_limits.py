"""One more than each stated limit is refused, by name. `benchmarks.limits` also tries the limits themselves."""

import pytest

from benchmarks.stated_limits import FORMULAS, METHODS
from engine import InputError


@pytest.mark.parametrize("limit", FORMULAS + METHODS, ids=lambda limit: limit.name)
def test_one_more_is_refused(limit):
    with pytest.raises(InputError, match=limit.says):
        limit.request(limit.most + 1).run()
