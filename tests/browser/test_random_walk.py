"""A student who types without Enter, clicks slowly, goes back and reloads. `WALK_STEPS=60` walks further.

The test keeps its own account of what was chosen, and the page must state and solve just that.
"""

import io
import os
import random
from dataclasses import dataclass, replace

import pytest
from playwright.sync_api import expect

import engine
from engine.examples import DATA
from engine.worked import number

ROUND = ("option", "method", "column", "method", "back", "reload", "option", "back")
STEPS = int(os.environ.get("WALK_STEPS", len(ROUND)))
OWN = "soil,rain,sun,yield\n" + "".join(
    f"{'abc'[row % 3]},{row * 7 % 11}.5,{row * row % 13},{row + row * 5 % 7}.25\n" for row in range(15)
)
GROUP_METHODS = ("oneway-anova", "welch-anova", "anova-likelihood-ratio")
MODEL_METHODS = ("outlier-test", "refit-without")


@dataclass(frozen=True)
class Chosen:
    method: str
    columns: dict
    alpha: str = "0.05"


class Walk:
    def __init__(self, page, settled, table, methods, start, chance):
        self.page, self.settled, self.table, self.methods, self.chance = page, settled, table, methods, chance
        self.trail, self.left = [start], {start.method: start}
        self.sidebar = page.get_by_test_id("stSidebar")

    @property
    def now(self):
        return self.trail[-1]

    def go_to(self, chosen):
        if chosen != self.now:
            self.trail.append(chosen)
        self.left[chosen.method] = chosen

    def open_sidebar(self):
        if self.sidebar.get_attribute("data-collapsed") == "true":
            self.page.get_by_test_id("stExpandSidebarButton").click()

    def type_something(self):
        """And leave it in the box."""
        if "formula" in self.now.columns and self.chance.random() < 0.5:
            response, *predictors = self.chance.sample(list(self.table.select_dtypes("number")), 3)
            formula = f"{response} ~ {' + '.join(predictors)}"
            self.sidebar.get_by_role("textbox", name="Model formula").fill(formula)
            self.go_to(replace(self.now, columns={"formula": formula}))
        else:
            alpha = self.chance.choice([each for each in ("0.01", "0.02", "0.1", "0.2") if each != self.now.alpha])
            self.sidebar.get_by_role("textbox", name="Significance level").fill(alpha)
            self.go_to(replace(self.now, alpha=alpha))

    def option(self):
        self.type_something()
        self.sidebar.get_by_text("Method", exact=True).click(delay=100)

    def method(self):
        self.type_something()
        method = self.chance.choice([each for each in self.methods if each != self.now.method])
        self.sidebar.get_by_role("radiogroup").get_by_text(engine.methods()[method].title).click(delay=100)
        self.go_to(self.left.get(method) or replace(self.now, method=method))

    def column(self):
        self.type_something()
        used = self.now.columns.get("formula") or self.now.columns["y"]
        response = self.chance.choice([each for each in self.table.select_dtypes("number") if each != used.split()[0]])
        self.sidebar.get_by_role("combobox", name="Response").click(delay=100)
        self.page.get_by_role("option", name=response, exact=True).click(delay=100)
        if "formula" in self.now.columns:
            predictors = [each for each in used.split()[2::2] if each != response]
            self.go_to(replace(self.now, columns={"formula": f"{response} ~ {' + '.join(predictors)}"}))
        else:
            self.go_to(replace(self.now, columns=self.now.columns | {"y": response}))

    def back(self):
        if len(self.trail) > 1:
            self.page.go_back()
            self.trail.pop()
            self.go_to(self.now)

    def reload(self):
        self.page.reload()

    def check(self):
        now, page = self.now, self.page
        columns = (
            f"model {now.columns['formula']}" if "formula" in now.columns else "{y} by {group}".format(**now.columns)
        )
        expect(page.get_by_role("heading", level=1)).to_have_text(engine.methods()[now.method].title)
        expect(page.locator(".st-key-stated")).to_contain_text(f"{len(self.table)} rows; {columns}; α = {now.alpha}.")
        values = engine.solve(now.method, self.table, **now.columns, alpha=now.alpha).values
        for key in values.keys() & {"statistic", "critical", "sigma"}:
            expect(page.get_by_test_id("stMain")).to_contain_text(number(values[key]).lstrip("−"))
        self.settled(page)
        self.open_sidebar()
        expect(self.sidebar.get_by_role("textbox", name="Significance level")).to_have_value(now.alpha)
        if "formula" in now.columns:
            expect(self.sidebar.get_by_role("textbox", name="Model formula")).to_have_value(now.columns["formula"])


@pytest.mark.parametrize(
    ("width", "is_own", "methods"),
    [
        (1280, False, MODEL_METHODS),
        (1280, True, GROUP_METHODS),
        (390, False, GROUP_METHODS),
        (390, True, MODEL_METHODS),
    ],
)
def test_the_page_states_and_solves_what_was_chosen(visit, settled, width, is_own, methods):
    method, is_model = engine.methods()[methods[0]], methods is MODEL_METHODS
    example = "cars" if is_model else "wages"
    page, chance = (
        visit(f"/{method.chapter}?method={method.id}&example={example}", width=width),
        random.Random(width + is_own),
    )
    table = engine.read_table(io.StringIO(OWN) if is_own else DATA / f"{example}.csv")
    columns = {
        (False, False): {"y": "wage", "group": "occupation"},
        (False, True): {"formula": "Consommation ~ Prix + Cylindree + Puissance + Poids"},
        (True, False): {"y": "yield", "group": "soil"},
        (True, True): {"formula": "yield ~ rain + sun"},
    }[is_own, is_model]
    walk = Walk(page, settled, table, methods, Chosen(method.id, columns), chance)
    if is_own:
        walk.open_sidebar()
        page.get_by_text("My own data").click()
        page.get_by_label("Or paste your data").fill(OWN)
        page.get_by_role("button", name="Use the pasted data").click(delay=100)
    walk.check()
    actions = [action for _ in range(STEPS) for action in (ROUND[0], *chance.sample(ROUND[1:], len(ROUND) - 1))]
    for action in actions[:STEPS]:
        getattr(walk, action)()
        print(action, walk.now)
        walk.check()
