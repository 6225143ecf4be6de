"""Every method, opened from a link whose names look like markup. The browser tests check what this is drawn as."""

import re

from engine.sharing import Shared, pack
from tests.registry.hostile import HOSTILE
from tests.registry.problems import each
from tests.registry.test_names import CODE_SPAN, FOO, IN_MARKDOWN, assert_literal

# The fields of Streamlit's elements that it reads as Markdown. A select box's options and a hidden label are plain.
MARKDOWN_FIELDS = ("body", "label", "help")


def has_hidden_label(proto):
    return hasattr(proto, "label_visibility") and proto.label_visibility.value != proto.label_visibility.VISIBLE


def markdown_on(student):
    protos = [node.proto for node in student.app._tree if getattr(node, "proto", None) and node.type != "code"]
    fields = [getattr(proto, field, "") for proto in protos if not has_hidden_label(proto) for field in MARKDOWN_FIELDS]
    choices = [choice for widget in (*student.app.radio, *student.app.button_group) for choice in widget.options]
    return "\n".join(each for each in (*fields, *choices) if isinstance(each, str))


@each(HOSTILE)
def test_names_stay_literal(student, problem):
    solution = problem.solution
    token = pack(Shared(solution.method, solution.options, table=solution._problem.table))
    shown = markdown_on(student.go(solution.method.chapter, share=token))
    assert student.errors == [] and re.search(FOO, student.text)
    assert student.solution.values == solution.values
    shown += markdown_on(student.tab("Check my answers")) + markdown_on(student.tab("Plots"))
    assert not re.search("[\ue000\ue001]", shown)
    assert_literal(CODE_SPAN.sub("", shown), IN_MARKDOWN)
