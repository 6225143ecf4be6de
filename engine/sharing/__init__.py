"""A problem packed into a link. docs/links-and-exports.md has the format, which later releases must keep reading."""

from .links import LONGEST_TOKEN, Shared, pack, unpack

__all__ = ["LONGEST_TOKEN", "Shared", "pack", "unpack"]
