"""A solution with everything that is hard to lay out."""

from fractions import Fraction
from types import SimpleNamespace

import numpy as np

from engine.worked import Exact, Index, Prose, Sheet, Symbol, floor, inverse, lit, sqrt, total
from engine.worked.printing import printed_steps

NAME = r'a_b $x$ **c** <b>d</b> \foo{ "q" =1+1 &amp; </script> -- `50%` [1] ~^#'
WORDS = "Příliš žluťoučký kůň, ľad, Œuvre à Noël, Ștefan; H₀: μ₁ ≠ μ₂, η² ≥ 10⁻³⁰⁰, x̄, β̂, Ȳ, X′X, ħ, Київ, 中, 🥔"


def demanding_solution():
    rows = Index.numbered("i", "row", 10)
    x = Symbol("x_i", Exact.of(Fraction(1234 * at**2 + 7, 1000) for at in range(10)), rows)
    sheet = Sheet()
    sheet.step("formulas", f"Formulas for {lit(NAME)}", f"{WORDS}. **Bold $x^2$** and `{lit(NAME)}`.")
    sheet.formula("Model", rf"H_0: \mu_{{{lit(NAME)}}} = \mu_{{{lit('č')}}}, \quad \varepsilon_{{ij}} \sim N(0, σ^2)")
    sheet.formula("Cases", r"\psi(r) = \begin{cases} r & |r| \le k \\ k \operatorname{sgn} r & \text{else} \end{cases}")
    sheet.formula("Marks", r"\hat{\boldsymbol\beta} = (\mathbf{X}'\mathbf{X})^{-1}\mathbf X'y,\ \bar{Y}_{i\cdot}")
    mean = sheet.let("mean", "Mean", r"\bar x", total(x) / 10)
    sheet.let("sd", "Deviation", "s", 2 * sqrt(total((x - mean) ** 2) / 9) * abs(-mean))
    sheet.let(None, "Tall", "t", abs(mean / -3) * floor(mean / 2) * (1 - mean / 7) ** 2)
    sheet.let(None, "Form", "q", Symbol("v", [1, -2]).T @ Symbol("w", [3, 4]))
    square = Symbol("A", np.eye(6) * 1e5 + np.arange(36).reshape(6, 6) / 7e3)
    sheet.let(None, "Product", "B", sheet.let(None, "Inverse", "A^{-1}", inverse(square)) @ square)
    sheet.step("tables", "Tables")
    sheet.warn("A warning.")
    sheet.grid("Wide", [f"$c_{{{at}}}$" for at in range(30)], [[at / 7 for at in range(30)]] * 2)
    sheet.grid("Long", ["name", "value"], [[f"[{at}]*", at] for at in range(100)], most=100)
    sheet.grid("Wordy", [lit(NAME), "b", "c", "d"], [[NAME, Prose(WORDS), WORDS, 1]] * 3)
    steps = printed_steps(sheet.steps)
    return SimpleNamespace(title="Demanding", conclusion=lit(NAME), warnings=["A warning."], steps=steps, figures=[])
