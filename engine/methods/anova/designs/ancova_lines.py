"""A line for each group, from sums of squares and products, and the parameters of those lines."""

from dataclasses import dataclass

from ....declaration import Factor, Variable
from ....errors import InputError, quoted
from ....worked import Expr, Sheet, Slip, Symbol, lit, total

CONSTRAINTS = {
    "reference": "a reference group has effect 0, as in R",
    "sum": "the effects sum to 0",
    "weighted-sum": "the effects, weighted by size, sum to 0",
}


@dataclass(frozen=True, eq=False)
class Squares:
    """Sums of squares and products of deviations."""

    xx: Symbol
    xy: Symbol
    yy: Symbol

    @property
    def residual(self) -> Expr:
        return self.yy - self.xy**2 / self.xx


@dataclass(frozen=True, eq=False)
class Sums:
    """`own` has an entry per group, `pooled` adds those up, and `overall` is about the grand means."""

    group: Factor
    a: Symbol
    n: Symbol
    sizes: Symbol
    x_means: Symbol
    y_means: Symbol
    centre: Symbol
    own: Squares
    pooled: Squares
    overall: Squares


@dataclass(frozen=True, eq=False)
class Lines:
    """`common` is the slope of parallel lines, and None if each has its own."""

    intercepts: Symbol
    slopes: Symbol
    common: Symbol | None


def group_sums(sheet: Sheet, y: Variable, group: Factor, x: Variable) -> Sums:
    why = f"Group $i$ of {group.name} has $n_i$ pairs $(x_{{ij}}, Y_{{ij}})$. Everything follows from these sums."
    sheet.step("sums", "Means, squares and products", why)
    a, n = sheet.let(None, "Number of groups", "a", len(group)), sheet.let(None, "Number of observations", "n", len(y))
    sizes = sheet.column("n", "Size", "n_i", Symbol("n_i", group.sizes, group.index), count=True)
    x_means = sheet.column("mean_x", f"Mean {x.name}", r"\bar x_i", total(x, "j", by=group) / sizes)
    y_means = sheet.column("mean", f"Mean {y.name}", r"\bar Y_i", total(y, "j", by=group) / sizes)
    centre = sheet.let("grand_mean_x", f"Grand mean of {x.name}", r"\bar x", total(sizes * x_means) / n)
    grand = sheet.let("grand_mean", f"Grand mean of {y.name}", r"\bar Y", total(sizes * y_means) / n)
    names = {"xx": f"Squares of {x.name}", "xy": "Products", "yy": f"Squares of {y.name}"}

    def terms(dx: Expr, dy: Expr) -> list[tuple[str, Expr]]:
        return [("xx", dx**2), ("xy", dx * dy), ("yy", dy**2)]

    within = terms(x - x_means.per_row(group), y - y_means.per_row(group))
    own = [
        sheet.column(f"s{of}", f"{names[of]} in the group", f"S_{{{of},i}}", total(term, "j", by=group))
        for of, term in within
    ]
    sheet.table("The groups", group.index, sizes, x_means, y_means, *own, totals=own)
    pooled = [
        sheet.let(f"within_{of}", f"{names[of]} within all groups", f"W_{{{of}}}", total(column))
        for of, column in zip(names, own, strict=True)
    ]
    overall = [
        sheet.let(f"total_{of}", f"{names[of]} about the grand means", f"T_{{{of}}}", total(term, "i,j"))
        for of, term in terms(x - centre, y - grand)
    ]
    if pooled[0].value == 0:
        raise InputError(
            f"{quoted(x.title)} does not vary within any group, so its slope cannot be told from the effect of "
            f"{quoted(group.title)}. Pick another covariate, or use a one-way ANOVA."
        )
    if overall[2].value == 0:
        raise InputError(
            f"{quoted(y.title)} is the same in every row, so there is no variation to explain. Pick another response."
        )
    return Sums(group, a, n, sizes, x_means, y_means, centre, Squares(*own), Squares(*pooled), Squares(*overall))


def fit_lines(sheet: Sheet, sums: Sums, interaction: bool) -> Lines:
    group, common = sums.group, None
    if interaction:
        if not sums.own.xx.keys.all():
            raise InputError(
                f"The group {quoted(group.labels[int(sums.own.xx.keys.argmin())])} has only one value of the "
                "covariate, so it has no slope of its own. Switch off the separate slopes, or leave the group out."
            )
        sheet.step("lines", "A line for each group", "Each group gets its own least-squares line.")
        slip = Slip("slope-upside-down", lambda: sums.own.xy / sums.own.yy, "Divide by the squares of the covariate.")
        slope = slopes = sheet.column("slope", "Slope", r"\hat\beta_i", sums.own.xy / sums.own.xx, slip)
    else:
        why = "The common slope comes from within the groups. Each line then passes through its group's means."
        sheet.step("lines", "Parallel lines", why)
        hint = "This is the slope of one line through all the points. Use the sums within the groups."
        slip = Slip("overall-slope", sums.overall.xy / sums.overall.xx, hint)
        slope = common = sheet.let("common_slope", "Common slope", r"\hat\beta", sums.pooled.xy / sums.pooled.xx, slip)
        repeated = Symbol(r"\hat\beta_i", (common + 0 * sums.sizes).value, group.index, origin=common.origin)
        slopes = sheet.column("slope", "Slope", r"\hat\beta_i", repeated)
        sheet.route(slopes, lambda: common + 0 * sums.sizes)
    intercepts = sheet.column("intercept", "Intercept", r"\hat\tau_i", sums.y_means - slope * sums.x_means)
    sheet.table("The lines", group.index, intercepts, slopes)
    return Lines(intercepts, slopes, common)


def parameters(sheet: Sheet, sums: Sums, lines: Lines, constraint: str, reference: int) -> None:
    parts = [("mu", "intercept", r"\mu", r"\alpha", "effect", lines.intercepts)]
    if lines.common is None:
        parts.append(("base_slope", "slope", "b", "c", "slope_effect", lines.slopes))
    split = r"$\tau_i = \mu + \alpha_i$" + r" and $\beta_i = b + c_i$" * (lines.common is None)
    rule = (
        f"{lit(sums.group.labels[reference])} is the reference group"
        if constraint == "reference"
        else CONSTRAINTS[constraint]
    )
    why = f"Programs report the lines as {split}. A constraint makes that unique: here {rule}."
    sheet.step("parameters", "The lines as a baseline and effects", why)
    columns = []
    for key, what, base, effect, effect_key, column in parts:
        formulas = {
            "reference": column[reference],
            "sum": total(column) / sums.a,
            "weighted-sum": total(sums.sizes * column) / sums.n,
        }
        baseline = sheet.let(key, f"Baseline {what}", rf"\hat {base}", formulas[constraint])
        label, worked = f"Effect on the {what}", (int(reference == 0),)
        columns.append(sheet.column(effect_key, label, rf"\hat {effect}_i", column - baseline, worked=worked))
    sheet.table("The effects", sums.group.index, *columns)
