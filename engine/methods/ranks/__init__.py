from ...declaration import Method
from .friedman import friedman
from .kruskal_wallis import kruskal_wallis
from .median import median_test
from .pairwise import rank_pairwise
from .rank_sum import rank_sum
from .sign import sign_test
from .signed_rank import signed_rank
from .van_der_waerden import van_der_waerden

METHODS: tuple[Method, ...] = (
    signed_rank, sign_test, rank_sum, kruskal_wallis, median_test, van_der_waerden, rank_pairwise, friedman,
)  # fmt: skip
