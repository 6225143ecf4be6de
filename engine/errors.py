"""The one exception a user can cause."""


class InputError(ValueError):
    """Something is wrong with the data or the options. The message is plain text and says how to mend it."""
