from ...declaration import Method
from . import designs
from .oneway import oneway_anova

METHODS: tuple[Method, ...] = (oneway_anova, *designs.METHODS)
