"""How a verdict looks. Each mark has its own shape as well as its own colour."""

from dataclasses import dataclass

from engine.checking import Status


@dataclass(frozen=True)
class Mark:
    """The style sheet colours a box by `name`. `alert` is the Streamlit function that shows the remark."""

    name: str
    icon: str
    alert: str


RIGHT = Mark("right", ":material/check:", "success")
REMARKED = Mark("right, with a remark", ":material/mark_chat_read:", "info")
FOLLOWS = Mark("follows from an earlier error", ":material/subdirectory_arrow_right:", "warning")
WRONG = Mark("wrong", ":material/close:", "error")
UNREAD = Mark("not marked", ":material/question_mark:", "info")

MARKS: dict[Status, Mark] = {
    "correct": RIGHT,
    "rounding": REMARKED,
    "convention": REMARKED,
    "follows": FOLLOWS,
    "mistake": WRONG,
    "unexplained": WRONG,
    "unreadable": UNREAD,
    "too-coarse": UNREAD,
}
