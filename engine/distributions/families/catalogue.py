"""Every family, by its id."""

from .continuous import CONTINUOUS_FAMILIES
from .discrete import DISCRETE_FAMILIES

CONTINUOUS = {family.id: family for family in CONTINUOUS_FAMILIES}
DISCRETE = {family.id: family for family in DISCRETE_FAMILIES}
FAMILIES = CONTINUOUS | DISCRETE
