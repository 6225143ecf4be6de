import pytest

from engine.examples import examples_of
from engine.export import markdown
from engine.worked import Index, Sheet, Symbol, lit
from engine.worked.printing import printed_steps

JOINER = "\u2060"


@pytest.mark.parametrize(
    "text", ["0.05", "p < 0.05, so (a) holds: it's 95 % sure!", "milk_fat", "y ~ a * b", "−1.5", "-1.5", "R & D"]
)
def test_ordinary_text_is_left_alone(text):
    assert markdown.escape(text) == text


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("$x$ **c**", r"\$x\$ \*\*c\*\*"),
        ("![a](b)", r"!\[a\](b)"),
        ("<b>d</b>", r"\<b>d\</b>"),
        ("_a_ ~b~ `c` &lt;", r"\_a\_ \~b\~ \`c\` \&lt;"),
        ("> 0.05", r"\> 0.05"),
        ("1. a", r"1\. a"),
        ("- a", r"\- a"),
        ("---", r"\---"),
        ("# a", r"\# a"),
        ("    a\nb", "a b"),
        ("a:red", r"a\:red"),
        ("a:b:c", rf"a\:{JOINER}b\:c"),
        ("a -> b -- c", f"a -{JOINER}> b -{JOINER}- c"),
        ("www.a.org a@b.org", f"www{JOINER}.a.org a@{JOINER}b.org"),
    ],
)
def test_markup_is_escaped(text, written):
    assert markdown.escape(text) == written


def test_prose_keeps_our_markup_and_not_the_users():
    written = markdown.prose(f"**Mean of {lit('$a*')} **is $m_{{{lit('x_1')}}}$ in `{lit('a`b')}`")
    assert written == r"**Mean of \$a\*** is $m_{\text{x\_1}}$ in `` a`b ``"


def test_bars_do_not_split_a_table_cell():
    sheet = Sheet()
    sheet.step("only", "Only")
    groups = Index("i", "group", ["a|b", "c"])
    sheet.table("Sizes", groups, Symbol("|d_i|", [1, 2], groups))
    assert markdown.step(printed_steps(sheet.steps)[0], 3).splitlines() == [
        "## 3. Only",
        "",
        "**Sizes**",
        "",
        r"| group | $\vert d_i\vert$ |",
        "| :-- | --: |",
        r"| a\|b | 1 |",
        "| c | 2 |",
    ]


def test_a_document_states_what_it_solves():
    assert (
        "\n\n15 rows; **weight** by **variety**; α = 0.05.\n\n" in examples_of("oneway-anova")[0].solve().to_markdown()
    )
