"""Taking two things in the other order: a convention in a two-sided test, and else a slip."""

from ..worked import Convention, Expr, Slip

EITHER_WILL_DO = "The test is two-sided, so either will do."


def reversal(id: str, instead: Expr, ours: str, is_harmless: bool) -> Slip:
    """`ours` is a sentence that gives the order of the working."""
    if is_harmless:
        return Convention(id, instead, f"You take the other order. {ours} {EITHER_WILL_DO}")
    return Slip(id, instead, f"The order seems reversed, and here it matters. {ours}")
