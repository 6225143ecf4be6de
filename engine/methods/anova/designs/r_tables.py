"""R for an ANOVA table of any type."""

from dataclasses import replace

from ....declaration import RCode

TABLE_CHECKS = {
    "ss_error": "deviance(fit)",
    "df_error": "df.residual(fit)",
    "F[*]": 'na.omit(table[rownames(table) != "(Intercept)", "F value"])',
    "p[*]": 'na.omit(table[rownames(table) != "(Intercept)", "Pr(>F)"])',
}


def r_for_table(model: str, ss_type: int, more: str = "", checks: dict[str, str] | None = None) -> RCode:
    """`model` is what `lm` is given, and `more` is code to follow the table."""
    lines = [
        *['options(contrasts = c("contr.sum", "contr.poly"))'] * (ss_type == 3),
        f"fit <- lm({model})",
        "(table <- anova(fit))" if ss_type == 1 else "(table <- Anova(fit, type = ss_type))",
        more,
    ]
    note = "`anova` and `aov` give Type I. Type III needs sum coding, which is not R's default."
    return RCode("\n".join(lines), TABLE_CHECKS | (checks or {}), ("car",) * (ss_type > 1), note)


def with_pairs(r: RCode) -> RCode:
    note = f"{r.note} `pairs` subtracts the later level from the earlier, so its signs are the opposite."
    return replace(r, packages=(*r.packages, "emmeans"), note=note)
