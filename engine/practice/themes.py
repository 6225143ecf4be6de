"""What the stories are about. All of them are made up."""

from typing import NamedTuple


class Measurement(NamedTuple):
    """`measured` has a slot for the number of units, and `claim` one for the value claimed."""

    response: str
    measured: str
    centre: int
    sd: int
    claim: str
    treatment: str
    factors: tuple[tuple[str, tuple[str, ...]], tuple[str, tuple[str, ...]]]
    block: str


class Relation(NamedTuple):
    """`observed` has a slot for the number of units. A step of 1 in `x` moves `y` by about `slope`."""

    y: str
    x: str
    other: str
    observed: str
    level: int
    slope: int
    sd: int
    group: tuple[str, tuple[str, str]]


MEASUREMENTS = (
    Measurement(
        "height", "The height of {} bean seedlings was measured, in cm", 24, 3, "The seed packet promises {} cm",
        "a week under a lamp", (("soil", ("clay", "loam", "peat", "sand")), ("light", ("dim", "full"))), "shelf",
    ),
    Measurement(
        "time", "The time of {} parcel deliveries was noted, in minutes", 42, 5, "The firm advertises {} minutes",
        "a change of route", (("vehicle", ("bike", "car", "tram", "van")), ("shift", ("day", "late"))), "district",
    ),
    Measurement(
        "score", "A vocabulary test was given to {} students, and each score recorded", 60, 6,
        "The typical score used to be {}", "a revision course",
        (("method", ("app", "book", "quiz", "talk")), ("class", ("east", "west"))), "school",
    ),
    Measurement(
        "strength", "The strength of {} glued joints was measured, in newtons", 75, 5, "The standard asks for {} N",
        "a month outdoors", (("glue", ("A", "B", "C", "D")), ("wood", ("oak", "pine"))), "batch",
    ),
    Measurement(
        "life", "The life of {} batteries on one charge was measured, in hours", 31, 3, "The label says {} hours",
        "a software update", (("brand", ("A", "B", "C", "D")), ("room", ("cold", "warm"))), "device",
    ),
)  # fmt: skip

RELATIONS = (
    Relation(
        "score", "study", "sleep", "For {} students, the exam score was noted against the hours of study", 45, 3, 5,
        ("class", ("east", "west")),
    ),
    Relation(
        "price", "age", "owners", "For {} used bicycles, the price in euros was noted against the age in years", 95, -5,
        7, ("frame", ("alloy", "steel")),
    ),
    Relation(
        "crop", "compost", "water", "On {} garden beds, the crop in kg was noted against the bags of compost used", 18,
        2, 3, ("site", ("shade", "sun")),
    ),
    Relation(
        "errors", "training", "shifts", "For {} typists, the count of errors was noted against the days of training",
        44, -2, 3, ("keyboard", ("flat", "split")),
    ),
)  # fmt: skip

# What was counted, the column's name, its classes, the claim, and the ratio claimed.
RATIOS = (
    (
        "flowers from one cross were sorted by colour",
        "colour",
        ("pink", "red", "white"),
        "Genetics predicts",
        (2, 1, 1),
    ),
    ("throws of a die were tallied", "face", ("1", "2", "3", "4", "5", "6"), "A fair die gives", (1, 1, 1, 1, 1, 1)),
    ("lunch orders were counted", "dish", ("curry", "pasta", "salad", "soup"), "The cook expects", (4, 3, 2, 1)),
)
EVENTS = (
    ("calls", "A help desk counted its calls in each of {} hours"),
    ("flaws", "The flaws were counted in each of {} rolls of cloth"),
    ("goals", "The goals were counted in each of {} matches"),
)
CROSS_TABLES = (
    ("commuters were asked where they live and how they travel",
     ("home", ("city", "suburb")), ("travel", ("bike", "bus", "car"))),
    ("cuttings were treated in two ways and checked a month later",
     ("gel", ("with", "without")), ("result", ("died", "rooted"))),
    ("customers were asked their age and their usual drink",
     ("age", ("older", "younger")), ("drink", ("coffee", "juice", "tea"))),
)  # fmt: skip
