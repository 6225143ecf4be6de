from ...declaration import Method
from .frequencies import frequencies
from .independence import independence
from .power import power
from .ranks import ranks
from .summary import summary
from .t_test import t_test
from .two_sample_t import two_sample_t

METHODS: tuple[Method, ...] = (summary, frequencies, ranks, t_test, two_sample_t, power, independence)
