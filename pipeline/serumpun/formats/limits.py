"""What no real document comes near. docs/formats.md states these."""

from serumpun.errors import SerumpunError

MAX_NESTING = 500
MAX_MARKDOWN_NESTING = 100
MAX_UNPACKED_MB = 1024
MAX_TEXT_PARTS_MB = 200
MAX_MEMBERS = 50_000


def too_deep(format: str, limit: int = MAX_NESTING) -> SerumpunError:
    return SerumpunError(f"the {format} is nested more than {limit} levels deep")
