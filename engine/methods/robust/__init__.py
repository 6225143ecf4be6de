from ...declaration import Method
from .drop import drop_in_dispersion
from .oneway import rank_oneway
from .regression import rank_regression
from .theil import theil_test
from .theil_sen import theil_sen
from .twoway import rank_twoway

METHODS: tuple[Method, ...] = (theil_sen, theil_test, rank_regression, drop_in_dispersion, rank_oneway, rank_twoway)
