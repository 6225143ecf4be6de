from ...declaration import Method
from .anderson_darling import anderson_darling
from .chi_square import chi_square_fit
from .cramer_von_mises import cramer_von_mises
from .dagostino import dagostino
from .dispersion import dispersion_test
from .jarque_bera import jarque_bera
from .kolmogorov_smirnov import kolmogorov_smirnov
from .lilliefors import lilliefors
from .pearson_normality import pearson_normality
from .plots import fit_plots
from .shapiro_wilk import shapiro_wilk
from .two_sample_ks import two_sample_ks

METHODS: tuple[Method, ...] = (
    chi_square_fit,
    dispersion_test,
    kolmogorov_smirnov,
    two_sample_ks,
    anderson_darling,
    cramer_von_mises,
    shapiro_wilk,
    lilliefors,
    pearson_normality,
    jarque_bera,
    dagostino,
    fit_plots,
)
