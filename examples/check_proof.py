"""Check a minecc proof, by the rules of docs/proofs.md, and print the bound that it shows.

usage: check_proof.py INPUT PROOF [MODEL BUDGET | max-size N | protect COLOR L | fair weight|share]

INPUT has an edge a line: `node,node,... color [weight]`. No node is fixed.
"""

import math
import sys
from collections import defaultdict
from fractions import Fraction
from pathlib import Path

IMPOSSIBLE = -(2**200)
# In a decision, this stands for being a wildcard. No color has a space in its name.
WILDCARD = "a wildcard"


class Refused(Exception):
    """The proof breaks a rule."""


def require(holds: object, cause: str) -> None:
    if not holds:
        raise Refused(cause)


class Limit:
    """The prices of a limit on the colors. With no limit, they leave every load as it is."""

    def __init__(self, name: str = "", amount: Fraction = Fraction(0), about: str = "") -> None:
        self.name = name
        # N, L or A / B.
        self.amount = amount
        # The protected color, or how losses are compared.
        self.about = about
        self.divisor = 1
        self.prices: dict[str, int] = {}
        # What each color's price is multiplied by in the refund.
        self.capacity: dict[str, int] = {}
        self.total = 0

    def measure(
        self, edges: list[tuple[str, Fraction, int]], unit: Fraction, node_count: int
    ) -> None:
        """Find the capacities from each edge's color, weight and sum of shares."""
        grain = math.gcd(*(shares for _, _, shares in edges))
        weights: dict[str, Fraction] = defaultdict(Fraction)
        totals: dict[str, int] = defaultdict(int)
        for color, weight, shares in edges:
            weights[color] += weight
            totals[color] += shares
        self.total = sum(totals.values())
        for color, total in totals.items():
            if self.name == "max-size":
                self.capacity[color] = min(int(self.amount), node_count)
            elif grain * unit == 0:
                self.capacity[color] = 0
            else:
                losable = grain * self.losable_grains(grain * unit, weights[color])
                self.capacity[color] = -max(0, total - losable)

    def losable_grains(self, grain_weight: Fraction, color_weight: Fraction) -> int:
        if self.name == "protect":
            return self.amount // grain_weight
        below = self.amount * (color_weight if self.about == "share" else 1)
        return max(0, math.ceil(below / grain_weight) - 1)

    def set_prices(self, divisor: int, prices: list[tuple[str, int]]) -> None:
        self.divisor, self.prices = divisor, dict(prices)
        require(self.name and len(self.prices) == len(prices), "these prices are not allowed")
        require(divisor > 0 or self.name == "fair", "the divisor is 0")
        require(self.name != "protect" or self.prices.keys() <= {self.about}, "not protected")

    def priced(self, color: str, load: int) -> int:
        price = self.prices.get(color, 0)
        return self.divisor * load + (-price if self.name == "max-size" else price * load)

    def kept(self, values: int) -> int:
        """The present bound outside every group, from the sum of the values."""
        values += sum(price * self.capacity[color] for color, price in self.prices.items())
        if self.divisor == 0:
            return IMPOSSIBLE if values < 0 else self.total
        return values // self.divisor


class Checker:
    def __init__(self, edges: str, proof: str, problem: list[str]) -> None:
        places: dict[str, int] = {}
        self.members: dict[int, set[int]] = {}
        self.color: dict[int, str] = {}
        self.weight: dict[int, Fraction] = {}
        for edge, (names, color, *weight) in enumerate(map(str.split, edges.splitlines()), 1):
            self.members[edge] = {places.setdefault(n, len(places) + 1) for n in names.split(",")}
            self.color[edge] = color
            self.weight[edge] = Fraction(weight[0] if weight else 1)
        self.node_count = len(places)
        self.version = 1
        has_limit = problem[0] in ("max-size", "protect", "fair")
        self.wanted_limit = problem if has_limit else []
        self.limit = Limit()
        self.model = model = ["plain"] if has_limit else problem
        self.budget = int(model[1]) if model[1:] else 0
        self.has_price = model[0] in ("extra-colors", "wildcards")
        self.lines = [line.split() for line in reversed(proof.splitlines()) if line.strip()]

    def next_line(self) -> list[str]:
        require(self.lines, "the proof is cut off")
        return self.lines.pop()

    def next_numbers(self, word: str) -> list[int] | None:
        """The numbers of the next line, if it starts with this word."""
        if not self.lines or self.lines[-1][0] != word:
            return None
        numbers = self.next_line()[1:]
        require(all(map(str.isdecimal, numbers)), "a number is not whole")
        return [int(number) for number in numbers]

    def bound(self) -> Fraction:
        pins = sum(map(len, self.members.values()))
        counts = map(str, [self.node_count, len(self.members), pins])
        word, version = self.next_line()
        require(word == "minecc-proof" and version in ("1", "2", "3"), "no proof of version 1 to 3")
        self.version = int(version)
        require(self.next_line() == ["input", *counts], "the proof is for another input")
        require(self.next_line() == ["model", *self.model], "the proof is for another model")
        if self.version == 3:
            self.limit = self.read_limit()
        else:
            require(self.wanted_limit[:1] != ["fair"], "the proof does not bound the worst loss")
        bound = self.layer()
        while self.version == 2 and self.next_numbers("layer") == []:
            bound += self.layer()
        require(self.lines == [["end"]], "the proof does not end after its argument")
        return bound

    def read_limit(self) -> Limit:
        match self.next_line(), self.wanted_limit:
            case ["limit", "max-size", size], ["max-size", wanted] if int(size) == int(wanted):
                return Limit("max-size", Fraction(size))
            case ["limit", "protect", edge, loss], ["protect", color, wanted] if self.color[
                int(edge)
            ] == color and Fraction(loss) == Fraction(wanted):
                return Limit("protect", Fraction(loss), color)
            case ["limit", "fair", by, a, b], ["fair", "weight" | "share" as wanted] if (
                by == wanted
            ):
                return Limit("fair", Fraction(a) / Fraction(b), by)
        raise Refused("the proof is for another limit")

    def layer(self) -> Fraction:
        """The bound of one layer, which uses up the weight of its shares."""
        own_nodes = set(range(1, self.node_count + 1))
        self.price = 0
        self.shares: dict[int, dict[int, int]] = defaultdict(dict)
        self.loads: dict[int, dict[str, int]] = defaultdict(dict)
        _, weight, shares = self.next_line()
        unit = Fraction(weight) / int(shares)
        require(unit >= 0, "the unit is negative")
        while triple := self.next_numbers("majority"):
            self.add_majority(set(triple), len(triple))
        for edge, members in self.members.items():
            for node in members:
                self.loads[node][self.color[edge]] = 0
        everything = set(range(1, self.node_count + 1))
        while numbers := self.next_numbers("edge"):
            self.set_shares(numbers, everything)
            given = sum(self.shares[numbers[0]].values())
            require(given * unit <= self.weight[numbers[0]], "shares outweigh their edge")
        sums = {edge: sum(self.shares[edge].values()) for edge in self.members}
        if self.limit.name:
            edges = [(self.color[edge], self.weight[edge], sums[edge]) for edge in sums]
            self.limit.measure(edges, unit, self.node_count)
        kept = self.argument(everything, {}, in_group=False)
        if self.limit.name == "fair":
            require(kept < 0 or self.limit.amount == 0, "a smaller worst loss is not ruled out")
            return self.limit.amount
        for edge, members in self.members.items():
            self.weight[edge] -= sums[edge] * unit
            members &= own_nodes
        self.node_count = len(own_nodes)
        return max(0, sum(sums.values()) - max(0, kept)) * unit

    def add_majority(self, triple: set[int], count: int) -> None:
        one_color = self.budget == (1 if self.model[0] == "max-colors" else 0)
        require(self.version < 3, "a limit allows no majority")
        require(one_color and len(triple) == count == 3, "this majority is not allowed")
        self.node_count += 1
        for members in self.members.values():
            if len(members & triple) >= 2:
                members.add(self.node_count)

    def set_shares(self, numbers: list[int], part: set[int]) -> int:
        """Return by how much the edge's shares have grown."""
        edge, new = numbers[0], dict(zip(numbers[1::2], numbers[2::2], strict=True))
        old, self.shares[edge] = self.shares[edge], new
        require(new.keys() <= self.members[edge], "the edge does not hold these nodes")
        for node in self.members[edge]:
            change = new.get(node, 0) - old.get(node, 0)
            require(change == 0 or node in part, "a share outside the part changes")
            self.loads[node][self.color[edge]] += change
        return sum(new.values()) - sum(old.values())

    def value(self, node: int, decided: dict[tuple[int, str], bool]) -> int:
        loads: dict[bool | None, list[int]] = {True: [], False: [], None: []}
        for color, load in self.loads[node].items():
            loads[decided.get((node, color))].append(self.limit.priced(color, load))
        had, lacked, free = loads[True], loads[False], sorted(loads[None], reverse=True)
        if self.model[0] == "extra-colors":
            had, free = (had, free) if had else (free[:1], free[1:])
            bought = sum(max(0, load - self.price) for load in free)
            return sum(had) - max(0, len(had) - 1) * self.price + bought
        room = (self.budget if self.model[0] == "max-colors" else 1) - len(had)
        best = sum(had) + sum(max(0, load) for load in free[:room]) if room >= 0 else IMPOSSIBLE
        if self.model[0] != "wildcards":
            return best
        wild = IMPOSSIBLE if lacked else sum(had) + sum(free) - self.price
        return {True: wild, False: best, None: max(best, wild)}[decided.get((node, WILDCARD))]

    def argument(self, part: set[int], decided: dict[tuple[int, str], bool], in_group: bool) -> int:
        decided, closed, grain = dict(decided), IMPOSSIBLE, 1

        def present(nodes: set[int], decisions: dict[tuple[int, str], bool]) -> int:
            values = sum(self.value(node, decisions) for node in nodes)
            return values if in_group else self.limit.kept(values + self.price * self.budget)

        def open_slot(numbers: list[int]) -> tuple[int, str]:
            node, color = numbers[0], self.color[numbers[1]]
            is_open = color in self.loads[node] and (node, color) not in decided
            require(node in part and is_open, "this is no open color in the part")
            return node, color

        while True:
            if numbers := self.next_numbers("split"):
                require(self.set_shares(numbers, part) == 0, "the shares' sum changes")
            elif numbers := self.next_numbers("price"):
                require(self.has_price and not in_group, "no price can be set here")
                self.price = numbers[0]
            elif numbers := self.next_numbers("prices"):
                require(not in_group, "no prices can be set here")
                colors = [self.color[edge] for edge in numbers[1::2]]
                self.limit.set_prices(numbers[0], list(zip(colors, numbers[2::2], strict=True)))
            elif numbers := self.next_numbers("round"):
                grain = numbers[0]
                sums = [sum(s for n, s in at.items() if n in part) for at in self.shares.values()]
                if in_group and self.limit.name == "max-size":
                    sums += self.limit.prices.values()
                require(all(s % grain == 0 for s in [*sums, self.price * in_group]), "not whole")
            elif numbers := self.next_numbers("has"):
                slot = open_slot(numbers)
                closed = max(closed, present(part, decided | {slot: False}))
                decided[slot] = True
            elif numbers := self.next_numbers("ban"):
                node, color = open_slot(numbers)
                closed = max(closed, present(part, decided | {(node, color): True}))
                most = self.limit.priced(color, self.loads[node][color])
                for other, load in self.loads[node].items():
                    if self.limit.priced(other, load) <= most:
                        decided.setdefault((node, other), False)
            else:
                break
        if numbers := self.next_numbers("branch"):
            slot = open_slot(numbers)
            bound = max(self.argument(part, decided | {slot: s}, in_group) for s in (True, False))
        elif self.version >= 2 and (numbers := self.next_numbers("wildcard")):
            slot = numbers[0], WILDCARD
            is_open = self.model[0] == "wildcards" and slot not in decided
            require(numbers[0] in part and is_open, "this is no open wildcard in the part")
            bound = max(self.argument(part, decided | {slot: s}, in_group) for s in (True, False))
        elif numbers := self.next_numbers("separate"):
            require(self.limit.divisor == 1, "a separation needs the divisor 1")
            bound, rest = 0, set(part)
            for _ in range(numbers[0]):
                group = set(self.next_numbers("group") or [])
                require(group and group <= rest, "this is no group of the part's other nodes")
                rest -= group
                bound += self.argument(group, decided, in_group=True)
            bound += present(rest, decided)
        else:
            require(self.next_line() == ["leaf"], "this is no step")
            bound = present(part, decided)
        return max(bound, closed) // grain * grain


def main(edges: str, proof: str, *problem: str) -> None:
    checker = Checker(Path(edges).read_text(), Path(proof).read_text(), list(problem) or ["plain"])
    try:
        print(checker.bound())
    except (Refused, LookupError, ValueError, ZeroDivisionError) as cause:
        sys.exit(f"{proof}: refused with {len(checker.lines)} lines to go: {cause}")


if __name__ == "__main__":
    if len(sys.argv) not in (3, 5, 6):
        sys.exit(__doc__)
    sys.setrecursionlimit(10_000)
    main(*sys.argv[1:])
