"""What traits.py and classifier.py share: the examples, and levels generated from each one alone."""
import json
import os
import subprocess
from pathlib import Path

SOLID = set("X#Db<>[]tTB*SQ!C?@UL")
FOOTING = SOLID | {"%"}
WALKERS = set("gEGkKrRyY")

Level = list[str]


def examples(folder: str) -> list[Path]:
    paths = sorted(Path(os.environ.get("MARIOGEN_REFERENCE_DATA", "."), "levels", folder).glob("*.txt"))
    if not paths:
        raise SystemExit(f"there are no levels in $MARIOGEN_REFERENCE_DATA/levels/{folder}; see docs/reference-data.md")
    return paths


def load(path: Path) -> Level:
    return path.read_text(encoding="latin-1").replace("x", "-").split()


def columns(level: Level) -> list[str]:
    """Top to bottom, without markers and without the sky, so that heights of level do not matter."""
    return ["".join(c).replace("M", "-").replace("F", "-").replace("x", "-").lstrip("-") for c in zip(*level)]


def offspring(command: list[str], example: Path, count: int, seed: int) -> list[Level]:
    """`command` is the program and any options for generate. Levels are as wide as their example."""
    if not command:
        raise SystemExit("name the program and any options for generate, as in: mariogen --compose")
    run = [command[0], "generate", "--from", str(example), "--width", str(len(load(example)[0])), "--count", str(count),
           "--seed", str(seed), "--format", "jsonl", *command[1:]]
    done = subprocess.run(run, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(f"{example.name}: {' '.join(done.stderr.split())[-160:]}")
    return [json.loads(line)["tiles"] for line in done.stdout.splitlines()]
