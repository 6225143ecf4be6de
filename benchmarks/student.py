"""What a student in a lecture hall does, and what they must never meet."""

import random
import re
from dataclasses import dataclass, field

import engine
from engine.examples import examples

from .client import Reply, Tab
from .problems import fresh_table

_MARK = re.compile(rb"pupil(\d+)mark")
_REFUSAL = ":material/error:"
_TABS = ("Working", "Plots", "Check my answers", "Theory", "R code")
_OWN_DATA_METHODS = ("oneway-anova", "pairwise", "levene", "kruskal-wallis", "welch-anova")


@dataclass
class Record:
    """`times` pairs each action with the seconds until the last of its reply had arrived."""

    times: list[tuple[str, float]] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    leaks: list[str] = field(default_factory=list)
    own_data_seen: int = 0


class Student:
    """Their data carries their number in a column's name, which the working repeats, so that a leak would show."""

    def __init__(self, number: int, tab: Tab, record: Record, seed: int) -> None:
        self._number, self._tab, self._record = number, tab, record
        self._random = random.Random(seed)
        # Every later plan has four actions. Without this the whole class would paste, or check, at the same moment.
        self._plan = [self._open_example, *[self._change_alpha, self._change_tab, self._open_working][: number % 4]]

    async def act(self) -> None:
        """Change one thing."""
        if not self._plan:
            self._plan = self._next_plan()
        action = self._plan.pop(0)
        self._judge(action.__name__.strip("_").replace("_", " "), await action())

    def _next_plan(self) -> list:
        read = [self._open_example, self._change_alpha, self._change_tab, self._open_working]
        check = [self._open_checker, self._type_answer, self._type_answer, self._open_working]
        bring = [self._open_method, self._choose_own_data, self._paste_data, self._change_alpha]
        return self._random.choice([read, read, check, bring])

    async def _open_example(self) -> Reply:
        example = self._random.choice([each for each in examples() if not each.obtain])
        return await self._tab.open(_page_of(example.method), f"method={example.method}&example={example.id}")

    async def _open_method(self) -> Reply:
        method = self._random.choice(_OWN_DATA_METHODS)
        return await self._tab.open(_page_of(method), f"method={method}")

    async def _choose_own_data(self) -> Reply:
        return await self._tab.set(self._tab.find("Data")[0], "My own data")

    async def _paste_data(self) -> Reply:
        table = fresh_table(self._random.randint(20, 200))[["group", "y"]]
        table.columns = ["group", f"pupil{self._number}mark"]
        reply = await self._tab.set(self._tab.find("Or paste")[0], table.to_csv(index=False))
        if not any(table.columns[1] in each.body for each in reply.of_kind("markdown")):
            self._record.errors.append("The pasted data was not worked out.")
        return reply

    async def _change_alpha(self) -> Reply:
        boxes = self._tab.find("Significance level")
        return await (self._tab.set(boxes[0], f"0.0{self._random.randint(10, 99)}") if boxes else self._change_tab())

    async def _change_tab(self) -> Reply:
        return await self._open_tab(self._random.choice(_TABS[1:]))

    async def _open_working(self) -> Reply:
        return await self._open_tab(_TABS[0])

    async def _open_checker(self) -> Reply:
        return await self._open_tab(_TABS[2])

    async def _open_tab(self, title: str) -> Reply:
        return await self._tab.set(next(each for each in self._tab.elements if each.kind == "tab_container"), title)

    async def _type_answer(self) -> Reply:
        """A wrong one, which is the costly kind: every slip is tried against it."""
        boxes = self._tab.find("answer/")
        if not boxes:
            return await self._change_tab()
        return await self._tab.set(self._random.choice(boxes), f"{self._random.uniform(0, 20):.3f}")

    def _judge(self, action: str, reply: Reply) -> None:
        record, marks = self._record, {int(number) for number in _MARK.findall(reply.raw)}
        record.times.append((action, reply.seconds))
        record.own_data_seen += self._number in marks
        record.leaks += [f"Student {self._number} saw the data of {other}." for other in marks - {self._number}]
        record.errors += [f"{action}: {each.type}: {each.message}" for each in reply.of_kind("exception")]
        if action == "open example":
            record.errors += [f"{action}: {each.body}" for each in reply.of_kind("alert") if each.icon == _REFUSAL]


def _page_of(method: str) -> str:
    return engine.methods()[method].chapter
