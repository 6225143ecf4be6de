"""The theory and the R code of `influence`."""

from ...declaration import RCode, Theory

THEORY = Theory(
    use="You have fitted a linear model, and ask whether a few rows decide the result.",
    idea="A row can be unusual in its predictors, which gives it leverage, or in its response, which makes it an "
    "outlier. It is the two together that move a fit most. Cook's distance multiplies them, and measures how far the "
    "fit moves when the row is left out. No refit is needed: the residual and the leverage tell all.",
    assumptions=(
        "The design matrix has full rank, with or without any one row.",
        "For the threshold on studentized residuals: independent normal errors with mean 0 and equal variance.",
    ),
    formulas=(
        ("Leverage", r"h_{ii} = x_i'(X'X)^{-1}x_i"),
        ("Standardized residual", r"t_i = \frac{\hat\varepsilon_i}{\hat\sigma\sqrt{1 - h_{ii}}}"),
        ("Studentized residual", r"t^*_i = \frac{\hat\varepsilon_i}{\hat\sigma_{(-i)}\sqrt{1 - h_{ii}}}"),
        ("Leave-one-out error", r"y_i - x_i'\hat\beta_{(-i)} = \frac{\hat\varepsilon_i}{1 - h_{ii}}"),
        (
            "Cook's distance",
            r"D_i = \frac{\|X\hat\beta_{(-i)} - X\hat\beta\|^2}{p\hat\sigma^2} = \frac{h_{ii}}{p(1 - h_{ii})}t_i^2",
        ),
    ),
    results=(
        r"The fitted values are $\hat y = Hy$, where the hat matrix $H = X(X'X)^{-1}X'$ is a projection. Its diagonal "
        "entries lie between 0 and 1 and add up to $p$.",
        r"$\mathrm{Var}(\hat y_i) = \sigma^2 h_{ii}$ and $\mathrm{Var}(\hat\varepsilon_i) = \sigma^2(1 - h_{ii})$. "
        "Their ratio $h_{ii}/(1 - h_{ii})$ is called the lever.",
        r"$\hat\sigma_{(-i)}$ is independent of $\hat\varepsilon_i$, so $t^*_i \sim t(n - p - 1)$ exactly.",
        r"$\hat\beta - \hat\beta_{(-i)} = (X'X)^{-1}x_i\hat\varepsilon_i/(1 - h_{ii})$.",
    ),
    pitfalls=(
        r"A share $\alpha$ of sound rows passes the outlier threshold by chance. The outlier test allows for that.",
        "Two odd rows close together can hide each other, since each is left out alone. Refit without both.",
        "An influential row is not thereby wrong. Look for a recording error or a missing predictor, and report both "
        "fits if the conclusions differ.",
        "Names vary: standardized residuals are also called internally studentized, and studentized ones externally "
        "studentized or jackknife residuals.",
    ),
)

R = RCode(
    """
    rows_of_fit <- data.frame(
      residual = residuals(fit), hat = hatvalues(fit), standardized = rstandard(fit),
      studentized = rstudent(fit), loo = rstandard(fit, type = "predictive"), cook = cooks.distance(fit)
    )
    print(rows_of_fit, max = 600)
    (press <- sum(rows_of_fit$loo^2))
    (critical <- qt(1 - alpha / 2, df.residual(fit) - 1))
    plot(fit, which = 4)""",
    {f"{key}[*]": f"rows_of_fit${key}" for key in ("residual", "hat", "standardized", "studentized", "loo", "cook")}
    | {"press": "press", "critical": "critical"},
    note="In MASS, `stdres` gives the standardized residuals and `studres` the studentized ones.",
)
