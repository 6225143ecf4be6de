from ...declaration import Method
from . import kendall, matrix, multiple, partial, pearson, spearman

METHODS: tuple[Method, ...] = (
    pearson.pearson,
    spearman.spearman,
    kendall.kendall,
    matrix.correlation_matrix,
    partial.partial_correlation,
    multiple.multiple_correlation,
)
