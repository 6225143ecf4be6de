"""What the reference cases leave out, against R 4.2 with car and lmtest. Each test names its call."""

import pytest

import engine
from engine.examples import DATA
from engine.methods.diagnostics.serial_bounds import table_bounds

CARS = "Consommation ~ Prix + Cylindree + Puissance + Poids"
WAGES = "log(wage) ~ education + experience + occupation"


def values(method, table, formula, *keys, **options):
    found = engine.solve(method, engine.read_table(DATA / f"{table}.csv"), formula=formula, **options).values
    return [found[key] for key in keys]


def close(*numbers, rel=1e-7):
    return pytest.approx(list(numbers), rel=rel)


def test_breusch_pagan_on_the_predictors():
    """bptest(fit, studentize = FALSE)"""
    assert values("breusch-pagan", "wages", WAGES, "statistic", "df", "p", variant="predictors") == close(
        18.15367292, 7, 0.01129556797
    )


def test_one_sided_durbin_watson():
    """dwtest(fit, alternative = "less", exact = TRUE, iterations = 100)"""
    assert values("durbin-watson", "cars", CARS, "p", alternative="less") == close(0.3822037909, rel=1e-5)


def test_autocorrelation_without_an_intercept_is_centred():
    """acf(residuals(fit))"""
    assert values("durbin-watson", "cars", "Consommation ~ 0 + Prix", "acf[1]", "acf[5]") == close(
        0.4337624078, -0.1010741346
    )


@pytest.mark.parametrize(("n", "k", "printed"), [(15, 1, (1.077, 1.361)), (31, 4, (1.160, 1.735))])
def test_durbin_watson_bounds(n, k, printed):
    """Savin and White's table for 5 %."""
    assert table_bounds(n, k + 1, 0.05) == pytest.approx(printed, abs=6e-4)


def test_curvature_beside_a_factor():
    """residualPlots(fit)"""
    assert values("curvature-test", "wages", WAGES, "t[education]", "t[experience]", "tukey") == close(
        -0.1403532064, -3.972140335, 0.6485086955
    )


def test_generalized_inflation():
    """vif(fit)"""
    assert values("collinearity", "wages", WAGES, "vif[education]", "gvif[occupation]") == close(
        1.900667935, 1.686706503
    )


def test_rows_left_out_reach_every_method():
    """The fit to cars[-c(8, 9), ]: ncvTest, outlierTest, cooks.distance, vif and predict."""
    cars = {"table": "cars", "formula": CARS}
    at = {"Prix": 30000, "Cylindree": 2000, "Puissance": 90, "Poids": 1300}
    found = [
        *values("check-assumptions", *cars.values(), "p_variance", without=[8, 9]),
        *values("outlier-test", *cars.values(), "row", "statistic", without=[8, 9]),
        *values("influence", *cars.values(), "cook[10]", without=[8, 9]),
        *values("collinearity", *cars.values(), "vif[Prix]", without=[8, 9]),
        *values("prediction", *cars.values(), "prediction_upper", without=[8, 9], at=at),
    ]
    assert found == close(0.9627102337, 25, -3.163022467, 0.2933892279, 13.08224449, 11.37696188)


def test_each_kind_of_residual_is_plotted_by_row():
    """resid(fit), rstandard(fit) and rstandard(fit, type = "predictive"), for the Ferrari"""
    solution = engine.solve("influence", engine.read_table(DATA / "cars.csv"), formula=CARS)
    plotted = {figure.title: figure.data.get("values") for figure in solution.figures}
    kinds = ("Residuals", "Standardized residuals", "Leave-one-out errors")
    found = [float(plotted[f"{kind} by row"][7]) for kind in kinds]
    assert found == close(0.6095102028, 2.0573691950, 4.6381097896)
