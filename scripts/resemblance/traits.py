#!/usr/bin/env python3
"""traits.py PROGRAM [OPTION...]: how often a generated level has a give-away that its example lacks.

Each of the 15 originals gives 20 levels. The tests are rough, and see only tiles.
"""
import re
import sys
from collections import Counter
from collections.abc import Callable, Container

sys.dont_write_bytecode = True
from sampling import FOOTING, SOLID, WALKERS, Level, columns, examples, load, offspring  # noqa: E402


class Grid:
    def __init__(self, level: Level) -> None:
        self.rows, self.height, self.width = level, len(level), len(level[0])
        self.start = next((x for x, _ in self.find("M")), 0)
        self.flag = next((x for x, _ in self.find("F")), self.width - 1)
        self.pit = [c not in FOOTING and c != "|" for c in level[-1]]
        self.tall = [x for x, c in enumerate(columns(level)) if re.search("#{6}[X#]{2}$", c)]

    def at(self, x: int, y: int) -> str:
        return self.rows[y][x] if 0 <= x < self.width and 0 <= y < self.height else "-"

    def find(self, symbols: Container[str]) -> list[tuple[int, int]]:
        return [(x, y) for y, row in enumerate(self.rows) for x, c in enumerate(row) if c in symbols]


def out_of_reach(g: Grid) -> bool:
    """Generous: the player has a run-up, passes through walls and stands on hidden blocks."""
    places = {x: [y for y in range(-1, g.height - 1) if g.at(x, y) not in SOLID and g.at(x, y + 1) in FOOTING | set("12")]
              for x in range(g.width)}
    first = next(x for x in range(g.start, g.width) if places[x])
    seen, todo = {(first, places[first][-1])}, [(first, places[first][-1])]
    while todo:
        x, y = todo.pop()
        found = {(a, b) for a in range(x - 12, x + 13) for b in places.get(a, ())
                 if y - b <= 4 and abs(a - x) <= (8 if y - b > 2 else 12)} - seen
        seen |= found
        todo += found

    def below(x: int, y: int) -> list[int]:
        return [b - y for a in range(x - 8, x + 9) for b in places.get(a, ()) if (a, b) in seen]

    return (any(all(d > 5 for d in below(x, y)) for x, y in g.find("o")) or
            any(not any(0 < d <= 6 for d in below(x, y)) for x, y in g.find("?@UQ!CL12") if g.at(x, y + 1) not in SOLID))


def walks_into_pit(g: Grid, x: int, y: int) -> bool:
    for x in range(x, max(x - 7, -1), -1):
        while y < g.height and g.at(x, y + 1) not in FOOTING:
            y += 1
        if y >= g.height:
            return True
        if g.at(x - 1, y) in SOLID:
            break
    return False


def repeats(g: Grid) -> bool:
    strips = columns(g.rows)
    first: dict[tuple[str, ...], int] = {}
    for x in range(g.width - 8):
        window = tuple(strips[x:x + 8])
        busy = len(set(window)) >= 4 and sum(c != "-" for strip in window for c in strip[:-2]) >= 10
        if busy and x - first.setdefault(window, x) >= 8:
            return True
    return False


TRAITS: dict[str, Callable[[Grid], bool]] = {
    "no staircase before the flag": lambda g: not any(g.flag - 16 <= x < g.flag for x in g.tall),
    "tall staircase far from the flag": lambda g: any(x < g.flag - 40 for x in g.tall),
    "threat within 12 columns of the start": lambda g: any(0 <= x - g.start <= 12 for x, _ in g.find(WALKERS | set("T*B"))),
    "the same 8 busy columns twice": repeats,
    "reward out of reach": out_of_reach,
    "treetop fused to ground": lambda g: any("%X" in row or "X%" in row for row in g.rows),
    "ground one column wide": lambda g: any(g.pit[x - 1] and g.pit[x + 1] for x, y in g.find("X")
                                            if y == g.height - 1 and 0 < x < g.width - 1),
    "enemy walks straight into a pit": lambda g: any(walks_into_pit(g, x, y) for x, y in g.find("gEky")),
    "five or more power-ups": lambda g: len(g.find("?@U")) >= 5,
}


def shares(command: list[str], seed: int = 1) -> dict[str, float]:
    """Among the offspring of examples that lack a trait, the share that has it."""
    seen: Counter[str] = Counter()
    chances: Counter[str] = Counter()
    for example in examples("original"):
        made = [Grid(level) for level in offspring(command, example, 20, seed)]
        for name, has in TRAITS.items():
            if not has(Grid(load(example))):
                seen[name] += sum(map(has, made))
                chances[name] += len(made)
    return {name: seen[name] / chances[name] for name in TRAITS}


if __name__ == "__main__":
    for trait, share in shares(sys.argv[1:]).items():
        print(f"{share:4.0%}  {trait}")
