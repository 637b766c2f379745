"""Runs this benchmark on another commit's integration too, turn and turn about."""

from collections import defaultdict
from pathlib import Path
import re
import shutil
from statistics import median
import subprocess
import sys
from tempfile import TemporaryDirectory

from .tables import head, row

ROOT = Path(__file__).parents[2]
ROUNDS = 3


def run_beside(commit: str, parts: list[str]) -> None:
    """Print each part for both, and the cost of frames as a ratio."""
    with TemporaryDirectory() as folder:
        archive = ["git", "archive", commit, "custom_components"]
        tar = subprocess.check_output(archive, cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=tar, check=True)
        for name in ("devtools", "tests"):
            shutil.copytree(ROOT / name, Path(folder) / name)
        trees = {commit: Path(folder), "The checkout": ROOT}
        for part in parts:
            if part == "frames":
                _compare_frames(trees)
                continue
            for name, tree in trees.items():
                print(f"\n## {name}: {part}\n\n{_run(tree, part)}", flush=True)


def _compare_frames(trees: dict[str, Path]) -> None:
    shares: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for name, tree in [*trees.items()] * ROUNDS:
        for work, share in re.findall(
            r"\| (.*?) \| ([\d.]+)% \|", _run(tree, "frames")
        ):
            shares[work][name].append(float(share))
    head("Share of one core", *trees, "Ratio")
    for work, runs in shares.items():
        theirs, ours = map(median, runs.values())
        row(work, f"{theirs:.2f}%", f"{ours:.2f}%", f"{ours / theirs:.2f}")


def _run(tree: Path, part: str) -> str:
    command = [sys.executable, "-m", "devtools.benchmark", part]
    return subprocess.check_output(command, cwd=tree, text=True)
