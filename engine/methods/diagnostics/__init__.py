from ...declaration import Method
from .assumptions import check_assumptions
from .breusch_pagan import breusch_pagan
from .collinearity import collinearity
from .curvature import curvature_test
from .durbin_watson import durbin_watson
from .influence import influence
from .outlier import outlier_test
from .refit import refit_without

METHODS: tuple[Method, ...] = (
    check_assumptions,
    curvature_test,
    breusch_pagan,
    durbin_watson,
    influence,
    outlier_test,
    refit_without,
    collinearity,
)
