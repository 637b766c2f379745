"""Runs this benchmark on another commit's integration too, turn and turn about."""

from pathlib import Path
import re
import shutil
import subprocess
import sys
from tempfile import TemporaryDirectory

ROOT = Path(__file__).parents[2]
FIGURE = re.compile(r"(-?\d+(?:\.\d+)?)")


def run_beside(commit: str, parts: list[str], runs: int) -> None:
    """Print each part for the commit and for the checkout, as medians of the runs."""
    with TemporaryDirectory() as folder:
        archive = ["git", "archive", commit, "custom_components"]
        tar = subprocess.check_output(archive, cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=tar, check=True)
        shutil.copytree(ROOT / "devtools", Path(folder) / "devtools")
        trees = {commit: Path(folder), "The checkout": ROOT}
        for part in parts:
            outputs: dict[str, list[str]] = {name: [] for name in trees}
            for name, tree in [*trees.items()] * runs:
                outputs[name].append(_run(tree, part))
            for name, texts in outputs.items():
                print(f"\n## {name}: {part}\n\n{_medians(texts)}", flush=True)


def _medians(texts: list[str]) -> str:
    """Merge runs that differ only in their figures, taking the median of each."""
    pieces = zip(*map(FIGURE.split, texts), strict=True)
    return "".join(
        sorted(piece, key=float)[len(piece) // 2] if index % 2 else piece[0]
        for index, piece in enumerate(pieces)
    )


def _run(tree: Path, part: str) -> str:
    command = [sys.executable, "-m", "devtools.benchmark", part]
    result = subprocess.run(
        command, cwd=tree, text=True, stdout=subprocess.PIPE, check=tree == ROOT
    )
    return "This commit cannot run this part." if result.returncode else result.stdout
