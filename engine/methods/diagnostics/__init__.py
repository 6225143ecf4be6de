from ...declaration import Method
from .influence import influence

METHODS: tuple[Method, ...] = (influence,)
