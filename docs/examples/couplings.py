"""Writes a family of coupling derivations as JSON, with the standard library only.

For each n, a counter that moves up with probability 1/(n+1) is dominated, at
every time, by one that moves up with probability 1/n.

    python3 couplings.py 5 > couplings.json
    grcert export couplings.json -o couplings.cbor
"""

import json
import sys

Node = dict[str, object]


def step(rule: str, *args: str, premises: list[list[Node]] | None = None) -> Node:
    """A rule with its arguments and, if it has premises, a proof of each."""
    node: Node = {"rule": rule, "args": list(args)}
    if premises is not None:
        node["premises"] = premises
    return node


def counter(n: int) -> Node:
    """The term `counter (1/n)`, as a syntax tree. Text would do as well."""
    numbers = [{"op": "number", "name": str(k)} for k in (1, n)]
    return {"op": "app", "args": ["counter", {"op": "div", "args": numbers}]}


def dominance(n: int) -> Node:
    post = "◇[y1 ← r1, y2 ← r2] All(y1, y2, z1 z2. z1 ≤ z2)"
    one_step = step("MLET", "b1 ⇒ b2", premises=[[step("coupling")], [step("UNIT"), step("arith")]])
    return {
        "kind": "theorem",
        "name": f"dominance_{n}",
        "statement": {"op": "judgement", "args": [counter(n + 1), counter(n), post]},
        "proof": [
            step("unfold", "counter"),
            step("Markov", "r1 ≤ r2", premises=[[step("arith")], [step("Abs"), one_step]]),
        ],
    }


def main(count: int) -> None:
    definition: Node = {
        "kind": "def",
        "name": "counter",
        "binders": [{"pattern": "p", "type": "Real"}],
        "type": "D (Str Nat)",
        "body": "markov 0 (λx. let b = bern p in munit (if b then x + 1 else x))",
    }
    theorems = [dominance(n) for n in range(1, count + 1)]
    json.dump({"format": 1, "declarations": [definition, *theorems]}, sys.stdout, indent=1)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 3)
