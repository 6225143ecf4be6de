"""The decisions that a student can be asked for, one for a single test or one per term, and how they are marked."""

from ..solution import Solution
from ..worked import Sheet
from .answers import decision_in
from .evidence import Judge
from .paper import Paper
from .verdict import DECISION, Status, Verdict

_THE_RULE = r"$H_0$ is rejected when $p \le \alpha$, that is, when the statistic lies in the rejection region."


def decisions(solution: Solution) -> dict[str, str]:
    """What each is called, as prose, by the key that `check` takes."""
    return {key: label for key, (label, _) in _decided(solution._sheet).items()}


def outcomes(sheet: Sheet) -> dict[str, bool]:
    """Whether H₀ is rejected, by the same keys."""
    return {key: rejected for key, (_, rejected) in _decided(sheet).items()}


def _decided(sheet: Sheet) -> dict[str, tuple[str, bool]]:
    whole = {} if sheet.rejected is None else {DECISION: ("Your decision", sheet.rejected)}
    return whole | {
        f"{DECISION}[{key}]": (f"Your decision on {ruling.subject}", ruling.rejected)
        for key, ruling in sheet.rulings.items()
    }


def mark_decision(paper: Paper, key: str, answer: object) -> Verdict:
    steps = [step.id for step in paper.graph.sheet.steps]
    step, rejected = "decision" if "decision" in steps else steps[-1], decision_in(answer)
    if rejected is None:
        return Verdict("unreadable", "Answer “reject” or “do not reject”.", step)
    status, prose = _judged(paper, key, rejected)
    if "accept" in str(answer).lower() and status not in ("mistake", "follows"):
        prose += " But say “not rejected”: a test cannot prove $H_0$."
    return Verdict(status, prose, step)


def _judged(paper: Paper, key: str, rejected: bool) -> tuple[Status, str]:
    sheet, subject = paper.graph.sheet, None if key == DECISION else key[len(DECISION) + 1 : -1]
    judge = Judge(paper, [rule for rule in sheet.rules if rule.subject == subject])
    evidence = judge.evidence()
    supporting = [each for each in evidence if rejected in each.allowed]
    if not supporting and any(each.binds for each in evidence):
        return "mistake", f"This contradicts your own numbers. {_THE_RULE}"
    if rejected == outcomes(sheet)[key]:
        return "correct", "Correct."
    ours = f"The variant that we decide by {'does not reject' if rejected else 'rejects'} $H_0$, so say which you use."
    for each in supporting:
        if judge.true_outcome(each.rule) == rejected:
            return "convention", f"Right by {each.rule.name}. {ours}"
    own = [answer for each in supporting for answer in each.answers]
    causes = [answer for answer in own if answer.verdict.status not in ("correct", "rounding", "too-coarse")]
    if not causes and any(outcomes(paper.reruns.rerun(each)).get(key) == rejected for each in paper.own_variations()):
        causes = paper.departures
    if not all(each.verdict.is_right for each in causes):
        return "follows", "This follows from your own numbers. Mend those first."
    if causes:
        return "convention", f"Right by the variant that you used. {ours}"
    if own and all(answer.verdict.is_right for answer in own):
        return "rounding", "Right by your rounded numbers. With more digits, the decision goes the other way."
    hint = " If you used another variant of the test, type its p-value or critical value too."
    has_such_variant = any(judge.true_outcome(rule) == rejected for rule in judge.rules)
    return "mistake", f"Look at the rule again: {_THE_RULE}{hint if has_such_variant else ''}"
