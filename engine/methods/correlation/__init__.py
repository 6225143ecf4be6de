from ...declaration import Method
from .pearson import pearson

METHODS: tuple[Method, ...] = (pearson,)
