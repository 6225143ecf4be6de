"""The one exception a user can cause."""

_LONGEST_QUOTE = 60


class InputError(ValueError):
    """Something is wrong with the data or the options. The message is plain text and says how to mend it."""


def quoted(text: object) -> str:
    """What a user wrote, for a message."""
    text = str(text)
    return f"“{text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + '…'}”"
