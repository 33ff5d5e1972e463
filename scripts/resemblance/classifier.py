#!/usr/bin/python3
"""classifier.py PROGRAM [OPTION...]: can a classifier tell a generated level from its example?

Each of 37 real levels gives 12. A random forest learns real against generated on the other examples, and
then ranks each example among its own offspring. Needs Debian's python3-sklearn.

caught  the share of offspring that look less real than their example: 0.5 is chance
copied  the longest run of columns that the example has too
order   the share of the example's busy columns that appear in its order; a copy with small changes scores near 1
"""
import sys
from collections import Counter
from itertools import groupby
from statistics import mean

import numpy as np
from sklearn.ensemble import RandomForestClassifier

sys.dont_write_bytecode = True
from sampling import FOOTING, Level, columns, examples, load, offspring  # noqa: E402

KINDS = ["X", "#D", "%", "SCUL", "Q!?@12", "o", "gEGkKrRyY", "tT<>[]", "*Bb"]
ROWS, EACH, FOLDS = 14, 12, 6

Family = tuple[Level, list[Level]]


def features(level: Level) -> list[float]:
    level = ["-" * len(level[0])] * max(0, ROWS - len(level)) + level[-ROWS:]
    tiles = np.array([list(row) for row in level])
    kinds = np.array([np.isin(tiles, list(kind)) for kind in KINDS])
    pile = np.cumprod(np.isin(tiles, list(FOOTING))[::-1], axis=0).sum(axis=0)
    width, out = tiles.shape[1], []
    for zone in (slice(0, 8), slice(8, 16), slice(16, width // 2), slice(width // 2, -24), slice(-24, -8), slice(-8, None)):
        out += [*kinds[:, :, zone].mean(axis=(1, 2)), pile[zone].mean(), pile[zone].max(), (pile[zone] == 0).mean()]
    out += [(np.diff(pile).clip(-5, 5) == step).mean() for step in range(-5, 6)]
    for mask in (pile == 0, pile > 0, ~kinds[:, :-2].any(axis=(0, 1)), *kinds[3:8].any(axis=1)):
        runs = Counter(min(len(list(run)), 6) for on, run in groupby(mask) if on)
        out += [runs[n] / width for n in range(1, 7)]
    present = kinds.any(axis=1)
    out += [(a[:-1] & b[1:]).mean() for a in present for b in present]
    strips = columns(level)
    for span in (3, 6, 10):
        busy = [w for w in (tuple(strips[x:x + span]) for x in range(width - span)) if len(set(w)) > 2] or [()]
        out += [len(set(busy)) / len(busy), mean(w[::-1] in set(busy) for w in busy)]
    return out


def caught(train: list[Family], test: list[Family]) -> list[float]:
    x = [features(real) for real, _ in train] + [features(level) for _, made in train for level in made]
    y = [1] * len(train) + [0] * (len(x) - len(train))
    forest = RandomForestClassifier(200, min_samples_leaf=2, class_weight="balanced_subsample", random_state=0).fit(x, y)
    out = []
    for real, made in test:
        first, *rest = forest.predict_proba([features(level) for level in (real, *made)])[:, 1]
        out += [float(first > p) + float(first == p) / 2 for p in rest]
    return out


def copied(level: Level, real: Level) -> int:
    best, theirs = 0, columns(real[-ROWS:])
    runs: dict[int, int] = {}
    for strip in columns(level[-ROWS:]):
        runs = {j: runs.get(j - 1, 0) + 1 for j, other in enumerate(theirs) if other == strip}
        best = max([best, *runs.values()])
    return best


def order(level: Level, real: Level) -> float:
    """The longest common subsequence, with runs of one column counted once and the two commonest left out."""
    plain = {strip for strip, _ in Counter(columns(real[-ROWS:])).most_common(2)}
    ours, theirs = ([s for s, _ in groupby(columns(g[-ROWS:])) if s not in plain] for g in (level, real))
    row = [0] * (len(theirs) + 1)
    for strip in ours:
        before = row[:]
        for j, other in enumerate(theirs, 1):
            row[j] = before[j - 1] + 1 if strip == other else max(before[j], row[j - 1])
    return row[-1] / len(theirs)


def score(families: list[Family]) -> tuple[float, float, float]:
    folds = [caught([f for i, f in enumerate(families) if i % FOLDS != k], families[k::FOLDS]) for k in range(FOLDS)]
    pairs = [(level, real) for real, made in families for level in made[:4]]
    return mean(sum(folds, [])), mean(copied(*p) for p in pairs), mean(order(*p) for p in pairs)


if __name__ == "__main__":
    paths = examples("original") + examples("vglc/smb2j-paths")
    print("caught %.2f, copied %.1f, order %.2f" % score([(load(p), offspring(sys.argv[1:], p, EACH, 1)) for p in paths]))
