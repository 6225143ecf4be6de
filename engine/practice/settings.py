"""Stories with their data, one function for each shape of problem. Without `effect`, the null hypothesis is true.

Seeds are handed out in links: changing what a function draws, or in what order, changes students' problems.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from .dice import Dice
from .themes import CROSS_TABLES, EVENTS, MEASUREMENTS, RATIOS, RELATIONS, Relation


@dataclass(frozen=True, eq=False)
class Setting:
    """`options` go to the method. `words` fill the slots of its question, together with the options."""

    story: str
    table: pd.DataFrame
    options: dict[str, Any]
    words: dict[str, Any] = field(default_factory=dict)


def sample(dice: Dice, effect: bool) -> Setting:
    return _sample(dice, 0)[0]


def claimed_centre(dice: Dice, effect: bool) -> Setting:
    setting, claim, centre, _ = _sample(dice, dice.pick((-1, 1)) * effect)
    return replace(setting, story=f"{setting.story} {claim}.", options=setting.options | {"mu": centre})


def claimed_law(dice: Dice, effect: bool) -> Setting:
    setting, _, centre, sd = _sample(dice, dice.pick((-1.3, 1.3)) * effect)
    law = {"distribution": "normal", "parameters": {"mean": centre, "sd": sd}}
    return replace(setting, options=setting.options | law, words={"centre": centre, "sd": sd})


def perhaps_skewed(dice: Dice, effect: bool) -> Setting:
    setting, _, _, sd = _sample(dice, 0)
    values = setting.table.iloc[:, 0].tolist()
    values[values.index(max(values))] += effect * len(values) * -(-5 * sd // len(values))
    return replace(setting, table=pd.DataFrame({setting.options["x"]: values}))


def _sample(dice: Dice, shift: float) -> tuple[Setting, str, int, int]:
    theme, size = dice.pick(MEASUREMENTS), dice.between(7, 10)
    table = pd.DataFrame({theme.response: dice.sample([theme.centre + shift * theme.sd] * size, theme.sd)})
    setting = Setting(f"{theme.measured.format(size)}.", table, {"x": theme.response})
    return setting, theme.claim.format(theme.centre), theme.centre, theme.sd


def pairs(dice: Dice, effect: bool) -> Setting:
    theme, size = dice.pick(MEASUREMENTS), dice.between(7, 10)
    before = dice.sample([theme.centre] * size, theme.sd)
    changes = dice.sample([effect * dice.pick((-3, 3))] * size, 3)
    table = pd.DataFrame({"before": before, "after": [a + b for a, b in zip(before, changes, strict=True)]})
    story = f"{theme.measured.format(size)}. This was done before and after {theme.treatment}."
    return Setting(story, table, {"x": "after", "y": "before"})


def two_groups(dice: Dice, effect: bool) -> Setting:
    return _groups(dice, [dice.between(5, 7), dice.between(5, 7)], 1.8 * effect)


def groups(dice: Dice, effect: bool) -> Setting:
    return _groups(dice, [dice.between(3, 5) for _ in range(dice.between(3, 4))], 2.6 * effect)


def equal_groups(dice: Dice, effect: bool) -> Setting:
    return _groups(dice, [dice.between(4, 5)] * 3, 2.6 * effect)


def spread_groups(dice: Dice, effect: bool) -> Setting:
    return _groups(dice, [5, 5, 5], 0, widest=2 if effect else 1, narrowest=0.4 if effect else 1)


def _groups(dice: Dice, sizes: list[int], gap: float, widest: float = 1, narrowest: float = 1) -> Setting:
    """`gap` is the range of the true means, in standard deviations."""
    theme = dice.pick(MEASUREMENTS)
    factor, levels = theme.factors[0]
    shares = dice.shuffled([place / (len(sizes) - 1) for place in range(len(sizes))])
    rows = [
        (level, value)
        for level, size, share in zip(levels, sizes, shares, strict=False)
        for value in dice.sample(
            [theme.centre + gap * theme.sd * (share - 0.5)] * size, theme.sd * (widest if share == 1 else narrowest)
        )
    ]
    story = f"{theme.measured.format(len(rows))}. They form {len(sizes)} independent groups, by {factor}."
    table = pd.DataFrame(rows, columns=[factor, theme.response])
    return Setting(story, table, {"y": theme.response, "group": factor}, {"first": levels[0]})


def blocks(dice: Dice, effect: bool) -> Setting:
    theme, count = dice.pick(MEASUREMENTS), dice.between(4, 6)
    factor, levels = theme.factors[0]
    shifts = dice.shuffled([-effect * theme.sd, 0, effect * theme.sd])
    rows = [
        (block, level, dice.normal(centre + shift, 0.7 * theme.sd))
        for block in range(1, count + 1)
        for centre in [dice.normal(theme.centre, theme.sd)]
        for level, shift in zip(levels, shifts, strict=False)
    ]
    story = f"{theme.measured.format(len(rows))}: one for each {factor} in each {theme.block}."
    table = pd.DataFrame(rows, columns=[theme.block, factor, theme.response])
    return Setting(story, table, {"y": theme.response, "group": factor, "block": theme.block})


def crossed(dice: Dice, effect: bool) -> Setting:
    theme = dice.pick(MEASUREMENTS)
    (a, levels_a), (b, levels_b) = theme.factors
    size_a, size_b, joint = (effect * size * theme.sd for size in dice.shuffled([1.5, dice.pick((0, 1)), 0]))
    rows = [
        (level_a, level_b, value)
        for i, level_a in zip((-1, 0, 1), levels_a, strict=False)
        for j, level_b in zip((-1, 1), levels_b, strict=True)
        for value in dice.sample([theme.centre + i * size_a + j * size_b + i * j * joint] * 2, theme.sd)
    ]
    story = f"{theme.measured.format(len(rows))}: two for each combination of {a} and {b}."
    return Setting(story, pd.DataFrame(rows, columns=[a, b, theme.response]), {"y": theme.response, "a": a, "b": b})


def nested(dice: Dice, effect: bool) -> Setting:
    theme = dice.pick(MEASUREMENTS)
    (a, levels), b = theme.factors[0], theme.block
    rows = [
        (level, 2 * place + inner, value)
        for place, (level, shift) in enumerate(zip(levels, dice.shuffled((-1.5, 0, 1.5)), strict=False))
        for inner in (1, 2)
        for value in dice.sample([theme.centre + effect * shift * theme.sd] * 2, theme.sd)
    ]
    story = f"{theme.measured.format(len(rows))}: two per {b}. Each {b} goes with one {a} only."
    return Setting(story, pd.DataFrame(rows, columns=[a, b, theme.response]), {"y": theme.response, "a": a, "b": b})


def line(dice: Dice, effect: bool) -> Setting:
    return _line(dice, effect, dice.between(6, 8))[0]


def model(dice: Dice, effect: bool) -> Setting:
    return _with_formula(line(dice, effect))


def stray_point(dice: Dice, effect: bool) -> Setting:
    stray = dice.between(2, 5)
    return _flawed_line(dice, lambda place: effect * 8 * (place == stray))


def bent(dice: Dice, effect: bool) -> Setting:
    return _flawed_line(dice, lambda place: effect * (3 - (place - 3.5) ** 2 / 2))


def fanning(dice: Dice, effect: bool) -> Setting:
    return _flawed_line(dice, lambda place: effect * (-1) ** place * 5 * (place > 5))


def _flawed_line(dice: Dice, flaw: Callable[[int], float]) -> Setting:
    """`flaw` moves the point at each place, in standard deviations."""
    setting, theme = _line(dice, True, 8)
    moved = [value + round(flaw(place) * theme.sd) for place, value in enumerate(setting.table[theme.y])]
    setting.table[theme.y] = dice.tidied([max(1, value) for value in moved])
    return _with_formula(setting)


def _with_formula(setting: Setting) -> Setting:
    return replace(setting, options={"formula": "{y} ~ {x}".format(**setting.options)}, words=setting.options)


def plane_or_noise(dice: Dice, effect: bool) -> Setting:
    return plane(dice, effect, first_matters=effect)


def plane(dice: Dice, effect: bool, first_matters: bool = True) -> Setting:
    setting, theme = _line(dice, first_matters, 8)
    other = dice.tidied([dice.between(2, 7) for _ in range(8)])
    table = setting.table
    table.insert(1, theme.other, other)
    table[theme.y] += effect * theme.sd * (table[theme.other] - sum(other) // 8)
    story = f"{setting.story} The column {theme.other} holds a second predictor."
    return Setting(story, table, {}, setting.options | {"other": theme.other})


def two_lines(dice: Dice, effect: bool) -> Setting:
    theme = dice.pick(RELATIONS)
    factor, levels = theme.group
    rows = []
    for shift, level in zip((0, effect * 2.5 * theme.sd), levels, strict=True):
        x = _predictor(dice, 4)
        y = dice.sample([theme.level + shift + theme.slope * each for each in x], theme.sd)
        rows += [(level, *pair) for pair in zip(x, y, strict=True)]
    table = pd.DataFrame(rows, columns=[factor, theme.x, theme.y])
    story = f"{theme.observed.format(len(rows))}, in two groups by {factor}."
    return Setting(story, table, {"y": theme.y, "x": theme.x, "group": factor})


def _predictor(dice: Dice, size: int) -> list[int]:
    """Distinct values with a whole mean."""
    while sum(values := sorted(dice.shuffled(range(1, 13))[:size])) % size:
        pass
    return values


def _line(dice: Dice, effect: bool, size: int) -> tuple[Setting, Relation]:
    theme, x = dice.pick(RELATIONS), _predictor(dice, size)
    y = dice.sample([theme.level + theme.slope * (each if effect else 6) for each in x], theme.sd)
    table = pd.DataFrame({theme.x: x, theme.y: y})
    return Setting(f"{theme.observed.format(size)}.", table, {"y": theme.y, "x": theme.x}), theme


def claimed_ratio(dice: Dice, effect: bool) -> Setting:
    counted, name, classes, claim, ratio = dice.pick(RATIOS)
    favoured, size = dice.between(0, len(ratio) - 1), sum(ratio) * dice.pick((10, 15, 20))
    weights = [share * (2.5 if effect and place == favoured else 1) for place, share in enumerate(ratio)]
    draws = [dice.weighted(weights) for _ in range(size)]
    table = pd.DataFrame({name: classes, "count": [draws.count(at) for at in range(len(ratio))], "ratio": ratio})
    options = {"x": name, "count": "count", "probability": "ratio", "distribution": "categorical"}
    return Setting(f"In all, {size} {counted}. {claim} the ratio in the table.", table, options)


def events(dice: Dice, effect: bool) -> Setting:
    name, story = dice.pick(EVENTS)
    counts = [dice.poisson(dice.pick((1, 9)) if effect else 5) for _ in range(10)]
    return Setting(f"{story.format(10)}.", pd.DataFrame({name: counts}), {"x": name, "distribution": "poisson"})


def cross_table(dice: Dice, effect: bool) -> Setting:
    story, (x, rows), (y, columns) = dice.pick(CROSS_TABLES)
    cells = []
    for favoured, row in zip((0, len(columns) - 1), rows, strict=True):
        weights = [2.2 if effect and place == favoured else 1 for place in range(len(columns))]
        draws = [dice.weighted(weights) for _ in range(dice.pick((40, 50, 60)))]
        cells += [(row, column, draws.count(place)) for place, column in enumerate(columns)]
    table = pd.DataFrame(cells, columns=[x, y, "count"])
    return Setting(f"In all, {table['count'].sum()} {story}.", table, {"x": x, "y": y, "count": "count"})


def p_values(dice: Dice, effect: bool) -> Setting:
    values = [dice.between(1, 30 if effect and place < 3 else 900) / 1000 for place in range(6)]
    story = "Six hypotheses were tested in one study, and gave these p-values."
    return Setting(story, pd.DataFrame({"p": dice.shuffled(values)}), {"x": "p"})
