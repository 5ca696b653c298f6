"""Tables without a header, of the kinds that people publish, each with the columns of its ends."""

import random


def _edges(rng, n):
    """About 3n edges with uneven degrees, in the order of their first ends."""
    pairs = {(int(n * rng.random() ** 2) + 1, rng.randint(1, n)) for _ in range(3 * n)}
    return sorted((a, b) for a, b in pairs if a != b)


def _two_modes(rng, n, shift=0):
    pairs = {(rng.randint(1, n), shift + rng.randint(1, max(n // 3, 6))) for _ in range(4 * n)}
    return sorted(pairs)


def _name(v):
    return "".join(random.Random(v).choices("ABCDEFGHIKLMNOPRSTUVZ", k=5))


def _with(pairs, more):
    return [(*pair, *more()) for pair in pairs], (0, 1)


def _named(pairs):
    return [(_name(a), _name(b)) for a, b in pairs]


def _contacts(rng, n, start):
    edges, rows = _edges(rng, n), []
    for step in range(2 * n):
        rows += [(start + 20 * step, *rng.choice(edges)) for _ in range(rng.randint(1, 4))]
    return rows, (1, 2)


def _layers(rng, n, layers, *more):
    rows = [(layer + 1, *edge, *more) for layer in range(layers) for edge in _edges(rng, n)]
    return rows, (1, 2)


def _routes(rng, n):
    rows = []
    for airline in range(12):
        for a, b in rng.sample(_edges(rng, n), n // 2):
            rows.append((f"L{airline}", 90 + airline, _name(a), _name(b), 0, rng.choice("XYZ")))
    return rows, (2, 3)


def _span(rng, first, last):
    return (start := rng.randint(first, last)), start + rng.randint(1, 9)


KINDS = {
    "small weights": lambda r, n: _with(_edges(r, n), lambda: [r.randint(1, 5)]),
    "weights like vertices": lambda r, n: _with(_edges(r, n), lambda: [r.randint(1, n)]),
    "counts": lambda r, n: _with(_edges(r, n), lambda: [int(r.paretovariate(0.7))]),
    "fractions": lambda r, n: _with(_edges(r, n), lambda: [round(r.random(), 3)]),
    "weight and time": lambda r, n: _with(_edges(r, n), lambda: [1, r.randint(10**9, 2 * 10**9)]),
    "capacity and cost": lambda r, n: _with(_edges(r, n), lambda: r.choices(range(1, 11), k=2)),
    "ratings": lambda r, n: _with(_two_modes(r, n), lambda: [r.randint(1, 5)]),
    "ratings of other ids": lambda r, n: _with(
        [(10**5 + a, b) for a, b in _two_modes(r, n)], lambda: [r.randint(1, 5)]
    ),
    "plays": lambda r, n: _with(
        [(_name(a), b) for a, b in _two_modes(r, n)], lambda: [int(r.paretovariate(0.5))]
    ),
    "two modes with costs": lambda r, n: _with(
        _two_modes(r, n, 10**5), lambda: r.choices(range(1, 11), k=2)
    ),
    "members with years": lambda r, n: _with(
        _named(_two_modes(r, n, 10**5)), lambda: _span(r, 1980, 2010)
    ),
    "intervals": lambda r, n: _with(_edges(r, n), lambda: _span(r, 1, 50)),
    "members with roles": lambda r, n: _with(
        _named(_two_modes(r, n, 10**5)), lambda: [r.choice(["chair", "member"])]
    ),
    "classes of both ends": lambda r, n: _with(_named(_edges(r, n)), lambda: r.choices("abc", k=2)),
    "star": lambda r, n: _with([(0, v) for v in range(1, n)], lambda: [r.randint(1, 9)]),
    "tree": lambda r, n: _with(
        [(v, r.randrange(v)) for v in range(1, n)], lambda: [r.randint(1, 99)]
    ),
    "repeated mail": lambda r, n: _with(
        r.choices(_edges(r, n), k=9 * n), lambda: [r.randint(1, 1000)]
    ),
    "contacts by the clock": lambda r, n: _contacts(r, n, 1_240_000_000),
    "contacts by the second": lambda r, n: _contacts(r, n, 0),
    "layers": lambda r, n: _layers(r, n, 4),
    "layers with weights": lambda r, n: _layers(r, n, 6, 1),
    "numbered rows": lambda r, n: ([(i, *e) for i, e in enumerate(_edges(r, n))], (1, 2)),
    "numbered names": lambda r, n: ([(i, *e) for i, e in enumerate(_named(_edges(r, n)))], (1, 2)),
    "dated": lambda r, n: (
        [(f"2020-01-{r.randint(10, 28)}", *edge) for edge in _named(_edges(r, n))],
        (1, 2),
    ),
    "triples": lambda r, n: (
        [(a, r.choice(["likes", "knows", "pays"]), b) for a, b in _named(_edges(r, n))],
        (0, 2),
    ),
    "ids beside names": lambda r, n: (
        [(_name(a), a, _name(b), b) for a, b in _edges(r, n)],
        (0, 2),
    ),
    "routes": _routes,
}
