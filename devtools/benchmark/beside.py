"""Runs the parts several times, and in turns with another commit's integration."""

from pathlib import Path
import re
import shutil
import subprocess
import sys
from tempfile import TemporaryDirectory

from .tables import publish

ROOT = Path(__file__).parents[2]
FIGURE = re.compile(r"(-?\d+(?:,\d{3})*(?:\.\d+)?)")
CHECKOUT = "The checkout"


def run_in_turns(
    parts: list[str], runs: int, commit: str | None, *, write: bool
) -> list[str]:
    """Print each part as medians of its runs. Return those that the checkout fails."""
    failed = []
    with TemporaryDirectory() as folder:
        trees = {commit: _unpack(commit, Path(folder))} if commit else {}
        trees[CHECKOUT] = ROOT
        for part in parts:
            outputs: dict[str, list[str | None]] = {name: [] for name in trees}
            for name, tree in [*trees.items()] * runs:
                outputs[name].append(_run(tree, part))
            for name, texts in outputs.items():
                text = "It cannot run this part." if None in texts else _medians(texts)
                print(f"\n## {name}: {part}\n\n{text}", flush=True)
            if None in outputs[CHECKOUT]:
                failed.append(part)
            elif write:
                publish(_medians(outputs[CHECKOUT]))
    return failed


def _unpack(commit: str, folder: Path) -> Path:
    """Give a commit our benchmark. It keeps its own rig, which fits its driver."""
    shutil.copytree(ROOT / "devtools", folder / "devtools")
    tar = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    ours = ("--exclude=devtools/benchmark", "--exclude=devtools/hands.py")
    subprocess.run(["tar", "-x", "-C", folder, *ours], input=tar, check=True)
    return folder


def _medians(texts: list[str]) -> str:
    """Merge runs that differ only in their figures, taking the median of each."""
    pieces = zip(*map(FIGURE.split, texts), strict=True)
    return "".join(
        sorted(piece, key=_number)[len(piece) // 2] if index % 2 else piece[0]
        for index, piece in enumerate(pieces)
    )


def _number(figure: str) -> float:
    return float(figure.replace(",", ""))


def _run(tree: Path, part: str) -> str | None:
    command = [sys.executable, "-m", "devtools.benchmark", part]
    result = subprocess.run(
        command, cwd=tree, text=True, stdout=subprocess.PIPE, check=False
    )
    return None if result.returncode else result.stdout
