"""What to say when a library cannot read a file."""

from collections.abc import Iterator
from contextlib import contextmanager

from ...errors import InputError


@contextmanager
def refusing_failure(kind: str) -> Iterator[None]:
    """The libraries fail in many ways, Rust's panics among them, which are no `Exception`. The file may be sound."""
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        raise InputError(
            f"This file could not be read as {kind}. It may be incomplete, have a password, or use a feature that "
            "this reader lacks. Save the table as CSV or xlsx and try again."
        ) from error
