"""The error of models on rows that they were not fitted to."""

from collections.abc import Mapping

import numpy as np

from ...linear import Design, stacked
from ...linear.step import equation
from ...worked import Sheet, Symbol, counted, listing, total


def held_out_error(sheet: Sheet, models: Mapping[str, Design], held: np.ndarray) -> None:
    """`models` by name, the candidate first; `held` marks the rows set aside."""
    sheet.step(
        "holdout",
        "Error on held-out rows",
        "A model flatters the rows it was fitted to. So set some aside, fit to the rest, and predict those set aside.",
    )
    first = next(iter(models.values()))
    rows = first.rows.take(held)
    trained = {name: design.take(~held) for name, design in models.items()} if 0 < held.sum() < first.n else {}
    if not trained or any(design.projection.aliased for design in trained.values()):
        return sheet.note(
            "This is left out: no row is held out, or the remaining rows cannot determine every coefficient."
        )
    sheet.say(
        f"Held out: {counted(len(rows), 'row')} ({listing(rows.labels)}). The other {first.n - len(rows)} are fitted."
    )
    count = sheet.let(None, "Rows held out", "h", len(rows))
    y, predictions = first.observed.take(held), []
    for (name, design), suffix in zip(models.items(), ("", "_full"), strict=False):
        sheet.formula(f"The {name} model, refitted", equation(trained[name]))
        values = trained[name].fit.combine(stacked([column[held] for column in design.columns]))
        predictions.append(Symbol(rf"\hat y^{{\mathrm{{{name}}}}}_i", values, rows))
        error = total((y - predictions[-1]) ** 2) / count
        sheet.let(
            f"holdout_mse{suffix}", "Its mean squared error there", rf"\mathrm{{MSE}}_{{\mathrm{{{name}}}}}", error
        )
    sheet.table("The held-out rows and their predictions", rows, y, *predictions)
    return sheet.say("The smaller error is better. With few rows held out, it depends much on which they are.")
