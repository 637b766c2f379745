"""Markdown tables, as docs/performance.md has them."""

from pathlib import Path
import re

PAGE = Path(__file__).parents[2] / "docs" / "performance.md"
TABLE = re.compile(r"^(\|.*\n)(?:\|.*\n)+", re.MULTILINE)  # group 1 is its head


def head(*names: str) -> None:
    """Begin a table."""
    print()
    row(*names)
    print("|---" * len(names) + "|")


def row(*cells: object) -> None:
    """Print a line of a table."""
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def publish(output: str) -> None:
    """Put each table of the output in place of the page's table with the same head."""
    page = PAGE.read_text()
    old = {table[1]: table[0] for table in TABLE.finditer(page)}
    for table in TABLE.finditer(output):
        if table[1] in old:
            page = page.replace(old[table[1]], table[0])
        else:
            print(f"{PAGE.name} has no table with the head {table[1]}")
    PAGE.write_text(page)
