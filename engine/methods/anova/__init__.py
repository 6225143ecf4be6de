from ...declaration import Method
from . import designs
from .adjust_p import adjust_p
from .bartlett import bartlett
from .coding import contrast_coding
from .contrast import contrast
from .designs.design_matrix import design_matrix
from .dunnett import dunnett
from .levene import levene
from .likelihood import anova_likelihood_ratio
from .oneway import oneway_anova
from .pairwise import pairwise
from .parameters import anova_parameters
from .table import complete_table
from .variance_likelihood import variance_likelihood_ratio
from .welch import welch_anova

METHODS: tuple[Method, ...] = (
    oneway_anova,
    complete_table,
    welch_anova,
    anova_likelihood_ratio,
    pairwise,
    contrast,
    dunnett,
    adjust_p,
    levene,
    bartlett,
    variance_likelihood_ratio,
    *designs.METHODS,
    anova_parameters,
    contrast_coding,
    design_matrix,
)
