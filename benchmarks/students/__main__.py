"""How often honest homework is accepted, and how often a slip is found where it was made."""

import argparse
import gc
import statistics
from collections import Counter

from engine.practice import practised_methods

from ..report import milliseconds, print_heading, print_machine, print_row
from .pencil import PRECISIONS
from .results import ACCEPTED_GOAL, FOUND_GOAL, SECONDS_GOAL, Marked, Results, fair_proportion, play, seconds_to_check
from .roster import PLAIN

_TIMED_PAPERS = 4


def main() -> int:
    arguments = _arguments()
    methods = arguments.methods or [each.id for each in practised_methods() if each.id in PLAIN or not arguments.plain]
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.seeds)
    print_machine()
    titles = ("Honest papers", "Accepted", *map(str, PRECISIONS), "Slipped papers", "Found first", "Later answers fair")
    print_heading("Method", *titles, "Ten answers, median", "Slowest")
    plain, rerun, everyone = Results(), Results(), Results()
    for method in methods:
        results = play(method, seeds)
        # The papers that are kept for the report must not slow down the timed checks.
        gc.freeze()
        for papers in (results.honest, results.slipped):
            results.seconds += [seconds_to_check(each.paper) for each in papers[:: len(papers) // _TIMED_PAPERS or 1]]
        _print_results(method if method in PLAIN else f"{method} (rerun)", results)
        (plain if method in PLAIN else rerun).add(results)
        everyone.add(results)
    for title, results in {"**Plain arithmetic**": plain, "**Rerun**": rerun, "**All**": everyone}.items():
        if results.honest:
            _print_results(title, results)
    print(f"\nNot handed in, because rounding left a number that cannot be worked with: {everyone.unfinished} papers.")
    _print_failures(everyone, arguments.show or [])
    goals = {
        "honest papers accepted": fair_proportion(everyone.honest) >= ACCEPTED_GOAL,
        "slips found first": not everyone.slipped or fair_proportion(everyone.slipped) >= FOUND_GOAL,
        "time": max(everyone.seconds) < SECONDS_GOAL,
    }
    print("\nGoals:", "; ".join(f"{goal} {'met' if is_met else 'MISSED'}" for goal, is_met in goals.items()))
    return not all(goals.values())


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("methods", nargs="*", help="method ids; all of Practice's, if none is given")
    parser.add_argument("--plain", action="store_true", help="only the methods whose students are plain arithmetic")
    parser.add_argument("--seeds", type=int, default=6, help="problems for each method")
    parser.add_argument("--first-seed", type=int, default=0)
    kinds = "honest papers refused, slips not found first, or later answers blamed again"
    parser.add_argument("--show", action="append", choices=("honest", "slipped", "later"), help=f"print the {kinds}")
    return parser.parse_args()


def _print_results(title: str, results: Results) -> None:
    honest, slipped = results.honest, results.slipped
    by_precision = ([each for each in honest if each.paper.habits.precision == one] for one in PRECISIONS)
    later = sum(len(each.later) for each in slipped)
    print_row(
        title,
        len(honest),
        *map(_fair, (honest, *by_precision)),
        len(slipped),
        _fair(slipped),
        _percent(later - sum(len(each.blamed_again) for each in slipped), later),
        milliseconds(statistics.median(results.seconds)),
        milliseconds(max(results.seconds)),
    )


def _fair(papers: list[Marked]) -> str:
    return _percent(sum(each.is_fair for each in papers), len(papers))


def _percent(part: int, whole: int) -> str:
    return f"{100 * part / whole:.1f} %" if whole else "–"


def _print_failures(results: Results, kinds: list[str]) -> None:
    failures = {
        "honest": [each for each in results.honest if not each.is_fair],
        "slipped": [each for each in results.slipped if not each.is_fair],
        "later": [each for each in results.slipped if each.blamed_again],
    }
    for kind in kinds:
        for each in failures[kind]:
            _print_paper(each)
        print_heading("Papers", "Method", "Slip", "First answer at issue", "Status")
        for cause, count in Counter(_cause(each, kind) for each in failures[kind]).most_common():
            print_row(count, *cause)


def _cause(marked: Marked, kind: str) -> tuple[str, str, str, str]:
    paper = marked.paper
    refused = [key for key, verdict in marked.verdicts.items() if not verdict.is_right]
    key = (marked.blamed_again if kind == "later" else refused or [str(paper.first_moved)])[0]
    return paper.work.method, paper.slip.name if paper.slip else "", key.partition("[")[0], marked.verdicts[key].status


def _print_paper(marked: Marked) -> None:
    paper = marked.paper
    slip = f"{paper.slip.name} at {paper.slip.key}, first seen in {paper.first_moved}" if paper.slip else "honest"
    print(f"\n{paper.work.method}, seed {paper.work.seed}: {slip}; {paper.habits}")
    print(f"  data: {paper.work.table.to_dict('list')}")
    for key, verdict in marked.verdicts.items():
        truth = f"{marked.solution.values[key]:.7g}" if key in marked.solution.values else ""
        remark = "" if verdict.is_right else verdict.message
        print(f"  {key:22} {paper.answers[key]:>16} {truth:>13}  {verdict.status:11} {remark}".rstrip())


if __name__ == "__main__":
    raise SystemExit(main())
