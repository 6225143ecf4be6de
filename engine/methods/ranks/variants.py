"""The variants of a test side by side, with who reports which, and the decision by the one chosen."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...blocks.decision import Decision, ruling
from ...declaration import Choice
from ...worked import Prose, Rule, Sheet, Symbol, compared, p_equals
from .approximation import Approximation

_NAMES = {
    "exact": "Exact",
    "normal": "Normal approximation",
    "continuity": "Normal, with continuity correction",
    "uncorrected": "Normal, without tie correction",
}


def p_method(*variants: str) -> Choice:
    return Choice(
        "p_method",
        "Decide by",
        "exact",
        {variant: _NAMES[variant] for variant in variants or _NAMES},
        help="All variants are shown. Where the exact p-value is too slow, the continuity-corrected one stands in.",
    )


@dataclass(frozen=True, eq=False)
class Variant:
    """`users` names those who report it, as prose."""

    name: str
    statistic: Symbol
    p: Symbol
    users: str = ""


def side_by_side(sheet: Sheet, variants: Sequence[Variant], alpha: Symbol) -> None:
    rejects = [bool(each.p.value <= alpha.value) for each in variants]
    rows = [
        (
            Prose(each.name), Prose(f"${each.statistic.latex}$"), each.statistic, each.p,
            "reject" if rejected else "do not reject", Prose(each.users or "–"),
        )
        for each, rejected in zip(variants, rejects, strict=True)
    ]  # fmt: skip
    for each in variants:
        if not any(rule.p is each.p for rule in sheet.rules):
            sheet.decide_by(Rule(f"the variant “{each.name}”", each.p, each.statistic))
    sheet.grid("The variants side by side", ("Variant", "Statistic", "Value", "p", "$H_0$", "Reported by"), rows)
    if len(set(rejects)) > 1:
        sheet.warn("The variants of this test fall on both sides of $\\alpha$, so say which one you use.")


def decide_among(
    sheet: Sheet, statistic: Symbol, exact: Symbol | None, approximate: Mapping[str, Approximation],
    users: Sequence[tuple[str, str]], chosen: str, alpha: Symbol,
) -> Decision:  # fmt: skip
    """A step with the key `p`. `users` pairs each textbook or program with the variant it reports for these data."""
    why = "Books and programs report different variants of this test. Find yours here before hunting for a mistake."
    sheet.step("decision", "Decision", why)
    found = ({} if exact is None else {"exact": Approximation(statistic, exact)}) | dict(approximate)

    def available(variant: str) -> str:
        return variant if variant in found else "continuity" if variant == "exact" else "normal"

    def users_of(variant: str) -> str:
        return "; ".join(
            who for who, uses in users if available(uses) == variant and (uses != "exact" or exact is not None)
        )

    side_by_side(sheet, [Variant(_NAMES[id], each.z, each.p, users_of(id)) for id, each in found.items()], alpha)
    chosen = available(chosen)
    p = sheet.let("p", f"The p-value we decide by ({_NAMES[chosen].lower()})", "p", found[chosen].p)
    rejected = bool(p.value <= alpha.value)
    sheet.say(f"{compared(p, alpha, equal_is_less=True)}: {ruling(rejected)}")
    kind = "exact" if chosen == "exact" else "approximate"
    return Decision(p, rejected, f"${statistic.latex} = {statistic:15}$, {kind} ${p_equals(p)}$")
