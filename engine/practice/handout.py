"""A sheet of variants for a teacher to print: the problems first, then their worked solutions."""

from dataclasses import replace

from ..export import html
from ..worked.blocks import Figure, Link, Paragraph
from .problems import LARGEST_SEED, practice_problem

MOST_VARIANTS = 60


def handout(method: str, first_seed: int, count: int) -> str:
    seeds = [(first_seed + place) % (LARGEST_SEED + 1) for place in range(min(count, MOST_VARIANTS))]
    problems = [practice_problem(method, seed) for seed in seeds]
    title = f"{problems[0].solution.title}: practice problems"
    body = []
    for problem in problems:
        statement = html.block(Paragraph(problem.statement)) + html.block(problem.data)
        body.append(f'<section class="variant"><h2>Problem {problem.seed}</h2>{statement}</section>')
    for problem in problems:
        body.append(f'<h1 class="new-page">Solution to problem {problem.seed}</h1>')
        body.append(html.conclusion(problem.solution))
        for number, step in enumerate(problem.solution.steps, 1):
            blocks = tuple(block for block in step.blocks if not isinstance(block, Figure | Link))
            body += [html.step(replace(step, blocks=blocks), number)] if blocks else []
    return html.page(title, body, with_plots=False)
