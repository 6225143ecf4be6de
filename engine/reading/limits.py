"""How much data is taken."""

from ..errors import InputError

MEGABYTE = 2**20
MAX_BYTES = 25 * MEGABYTE
MAX_UNPACKED_BYTES = 100 * MEGABYTE
MAX_ROWS = 200_000
MAX_COLUMNS = 500
# As many as the largest text file can fill. Without it a few far-flung cells would span gigabytes of empty ones.
MAX_CELLS = MAX_BYTES // 2
# Titles, headers, footnotes and margins, which are counted before it is known that they are no data.
MARGIN = 100


def check_bytes(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError("The file is larger than the limit of 25 MB. Keep only the rows and columns you need.")


def check_unpacked(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise InputError("The file unpacks to more than the limit of 100 MB. Save only the table you need.")


def check_shape(rows: int, columns: int, margin: int = 0) -> None:
    if rows > MAX_ROWS + margin:
        raise InputError(f"The table has more rows than the limit of {MAX_ROWS:,}. Keep only the rows you need.")
    if columns > MAX_COLUMNS + margin:
        raise InputError(f"The table has more columns than the limit of {MAX_COLUMNS}. Keep only those you need.")
    if rows * columns > MAX_CELLS:
        raise InputError(
            f"The table spans more cells than the limit of {MAX_CELLS:,}. Delete stray cells far from the data."
        )
