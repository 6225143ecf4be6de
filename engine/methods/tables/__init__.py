from ...declaration import Method
from .critical_value import critical_value
from .probability import probability
from .quantile import quantile

METHODS: tuple[Method, ...] = (quantile, probability, critical_value)
