from ...declaration import Method
from .kruskal_wallis import kruskal_wallis
from .signed_rank import signed_rank

METHODS: tuple[Method, ...] = (signed_rank, kruskal_wallis)
