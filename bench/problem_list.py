"""Reads the problem lists of the crates' tests. The crate `testing` describes the format."""

from pathlib import Path

CRATES = Path(__file__).resolve().parent.parent / "src/rust"


def fields(line: str) -> list[str]:
    found, depth = [""], 0
    for character in line:
        depth += (character == "(") - (character == ")")
        if character == "|" and depth == 0:
            found.append("")
        else:
            found[-1] += character
    return [field.strip() for field in found]


def read(crate: str, name: str) -> list[list[str]]:
    """The fields of each problem in one of a crate's lists."""
    lines = (CRATES / crate / "src/tests" / f"{name}.txt").read_text().splitlines()
    return [fields(line) for line in lines if line and not line.startswith("#")]
