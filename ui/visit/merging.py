"""Joining what the browser kept to a visit that has begun without it."""

from dataclasses import replace

from . import practice
from .address import arrive, is_lost
from .moving import with_copy
from .state import MOST_PAPERS, Visit, bounded


def restored(visit: Visit, kept: Visit) -> Visit:
    """What was kept goes behind what has happened since. The open problem stays, unless it waits for its table."""
    lost = visit.opened_by if is_lost(visit) else None
    since = visit.history[:-1] if lost else visit.history
    # The stored one knows how each choice came about.
    stored, ids = {each.id: each for each in kept.history}, {each.id for each in since}
    history = [*(each for each in kept.history if each.id not in ids), *(stored.get(each.id, each) for each in since)]
    papers = {**kept.papers, **{name: {**kept.papers.get(name, {}), **each} for name, each in visit.papers.items()}}
    merged = replace(
        visit,
        history=bounded(history),
        own=visit.own or kept.own,
        own_is_next=visit.own_is_next or (kept.own_is_next and not visit.history),
        pasted=visit.pasted or kept.pasted,
        papers=dict(list(papers.items())[-MOST_PAPERS:]),
        practice=practice.merged(kept.practice, visit.practice),
    )
    if visit.problem is not None and lost:
        merged = arrive(merged, visit.problem.method.chapter, lost)
    elif visit.problem is not None and merged.problem is not None:
        problem = merged.problem if merged.problem.data else with_copy(merged, merged.problem)
        merged = replace(merged.showing(problem), opened_by=visit.opened_by, notice=visit.notice)
    is_reload = kept.problem is None or merged.problem is None or kept.problem.id == merged.problem.id
    view = {name: value for name, value in kept.view.items() if is_reload or name != "tab"}
    return replace(merged, view={**view, **visit.view})
