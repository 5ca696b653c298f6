"""Printing an audit's verdicts, as text or as JSON, for `verify` and `run`."""

import sys
from collections import Counter
from typing import TYPE_CHECKING

from qcgen.cli.console import (
    print_table,
    print_text,
    say,
    terminal_width,
)
from qcgen.cli.tables import wrapped
from qcgen.solutions.solution import OWN_SOLVER
from qcgen.text import count, listed, printable

if TYPE_CHECKING:
    from qcgen.audit.verdict import Verdict, Verification

MOST_ROWS = 60
"""A longer table is summed up by graph, formulation and solver."""
MOST_FAILURES = 50


def explain_claimed(verification: "Verification", *, proving: bool = False) -> None:
    """Say in one line what `claimed` means and how to settle it, if any verdict has that grade."""
    if any(verdict.optimality == "claimed" for verdict in verification.verdicts):
        way = "a longer --time-limit may settle" if proving else "`verify --prove` settles"
        sys.stdout.flush()
        say(f"`claimed` is someone's word that no proof has confirmed; {way} it.")


def print_verdict(verdict: "Verdict") -> None:
    import msgspec

    line = msgspec.structs.asdict(verdict)
    if not verdict.weighted:
        del line["weight"]
    if verdict.problem.takes_k:
        del line["lower"], line["upper"], line["sizes_limited"]
    _print_json(line)


def _print_json(line: object) -> None:
    import json

    import msgspec

    text = msgspec.json.encode(line).decode()
    # Escapes keep a label from steering a terminal, and suit a stream of any encoding.
    if not text.isascii() or "\x7f" in text:
        text = json.dumps(json.loads(text), separators=(",", ":"))
    print(text)


def finish_json(target: str | None, verification: "Verification") -> None:
    """Files get a line of their own only where there is no run; else every line is a verdict."""
    if not target or verification.verdicts or not (verification.models or verification.problems):
        for problem in verification.problems:
            say(f"Failed: {problem}")
        return
    line = {"library": target, "models": verification.models, "valid": verification.passed}
    _print_json(line | {"problems": verification.problems, "proofs": verification.proofs})


def print_one(verdict: "Verdict", *, proving: bool) -> None:
    # A proof or a profile's line, unlike a command or a model's name, has not said what it is for.
    own = verdict.solver == OWN_SOLVER
    shown = {
        "model": verdict.model,
        "graph": verdict.graph,
        "question": verdict.problem if own else None,
        "parameter": verdict.parameter,
        "sizes": f"{verdict.lower}..{verdict.upper}" if verdict.sizes_limited else None,
        "include": listed(verdict.include) or None,
        "exclude": listed(verdict.exclude) or None,
        "solver": None if own else verdict.solver,
        "status": verdict.status,
        "objective": verdict.objective,
        "bound": verdict.bound if proving and verdict.optimality != "proved" else None,
        "size": verdict.size,
        "edges": verdict.edges,
        "weight": verdict.weight,
        "density": verdict.density,
        "connected": {True: "yes", False: "no, disconnected", None: None}[verdict.connected],
        "vertices": listed(verdict.vertices) or None,
        "optimality": verdict.optimality,
    }
    lines = [(name, value) for name, value in shown.items() if value is not None]
    lines += [("note", note) for note in verdict.notes]
    lines += [("audit", "valid" if verdict.valid else "INVALID")]
    lines += [("problem", problem) for problem in verdict.problems]
    for name, value in lines:
        line, width = f"{name:<11} {_one_line(str(value))}", terminal_width(sys.stdout)
        print(*(wrapped(line, width, " " * 12) if width else [line]), sep="\n")


def _one_line(text: str) -> str:
    return printable(text).replace("\n", "\\n")


def _name(verdict: "Verdict") -> str:
    """A run by its model and solver, and a solution from elsewhere by its file."""
    if verdict.configuration:
        return f"{verdict.model}, {verdict.configuration}"
    if verdict.model is None and verdict.solver == OWN_SOLVER:
        return f"{verdict.problem} {verdict.problem.symbol}={verdict.parameter}"
    return verdict.file or verdict.graph


def print_many(verification: "Verification") -> None:
    verdicts = verification.verdicts
    if len(verdicts) > MOST_ROWS:
        _print_groups(verdicts)
    elif verdicts:
        _print_rows(verdicts)
    # The tables leave out a column that is the same in every row.
    shared, *others = {verdict.restrictions for verdict in verdicts} or {""}
    if shared and not others and not verdicts[0].configuration:
        whose = "the proof's" if verification.proofs else "these"
        print_text(f"\nThese values hold under {whose} side conditions: {shared}.")
    print_failures(verification)
    print_text(("\n" if verdicts or verification.problems else "") + summary(verification))


def _print_rows(verdicts: list["Verdict"]) -> None:
    if terminal_width(sys.stdout) and all(v.configuration for v in verdicts):
        _print_runs(verdicts)
        return
    if all(v.model is None and v.solver == OWN_SOLVER for v in verdicts):
        _print_values(verdicts)
        return
    header = [
        "solution",
        "status",
        "objective",
        "size",
        "edges",
        "connected",
        "optimality",
        "audit",
    ]
    rows = [
        [
            _name(v),
            *("-" if cell is None else cell for cell in (v.status, v.objective, v.size, v.edges)),
            {True: "yes", False: "no", None: "-"}[v.connected],
            v.optimality or "-",
            "valid" if v.passed else "FAILED",
        ]
        for v in verdicts
    ]
    if not any(v.restrictions for v in verdicts):
        print_table(header, rows, left=(0, 1, 5, 6, 7))
        return
    # Scripts know the other columns by their places, and this one has spaces in it.
    rows = [[*row, v.restrictions or "none"] for row, v in zip(rows, verdicts, strict=True)]
    print_table([*header, "conditions"], rows, left=(0, 1, 5, 6, 7, 8))


def _print_values(verdicts: list["Verdict"]) -> None:
    """The values of a proof or of a profile's lines, each with the bound that was confirmed."""
    header = ["conditions", "question", "objective", "bound", "optimality", "audit"]
    rows = [
        [
            v.restrictions or "none",
            _name(v),
            "infeasible"
            if v.status == "infeasible"
            else "-"
            if v.objective is None
            else v.objective,
            "-" if v.bound is None else v.bound,
            v.optimality or "open",
            "valid" if v.passed else "FAILED",
        ]
        for v in verdicts
    ]
    if len({row[0] for row in rows}) == 1:
        header, rows = header[1:], [row[1:] for row in rows]
    numbers = ("objective", "bound")
    print_table(header, rows, left=[i for i, name in enumerate(header) if name not in numbers])


def _print_runs(verdicts: list["Verdict"]) -> None:
    """Runs on a terminal. Their names come in parts, so that what they share is said once."""
    header = ["graph", "conditions", "solver", "formulation", "given", "status", "value", "audit"]
    rows = [
        [
            *(v.graph, v.restrictions or "none"),
            *(v.configuration, v.formulation, f"{v.problem.symbol}={v.parameter}"),
            *(v.status, "-" if v.objective is None else v.objective),
            (v.optimality or "valid") if v.passed else "FAILED",
        ]
        for v in verdicts
        if not (v.relaxed and v.passed)
    ]
    if relaxed := len(verdicts) - len(rows):
        print_text(f"Not listed: {count(relaxed, 'relaxed run')}, with nothing wrong.")
    if all(row[1] == "none" for row in rows):
        header.remove("conditions")
        rows = [row[:1] + row[2:] for row in rows]
    if rows:
        print_table(header, rows, left=[i for i, name in enumerate(header) if name != "value"])


def _print_groups(verdicts: list["Verdict"]) -> None:
    columns = ["audited", "proved", "claimed", "refuted", "disconnected", "failed"]
    groups: dict[tuple[str, str, str, str], Counter[str | None]] = {}
    for v in verdicts:
        # Each tightened model has sizes of its own, which would undo the grouping.
        restrictions = ", ".join(
            filter(None, [v.conditions_text, "limited sizes" * v.sizes_limited])
        )
        key = (v.graph, v.formulation or "-", v.solver or "-", restrictions or "none")
        tally = groups.setdefault(key, Counter())
        tally.update(["audited", v.optimality])
        tally.update(disconnected=v.connected is False, failed=not v.passed)
    header = ["graph", "formulation", "solver", *columns, "conditions"]
    rows = [
        [*key[:3], *(f"{tally[name]:,}" for name in columns), key[3]]
        for key, tally in sorted(groups.items())
    ]
    shown = len(header) - all(row[-1] == "none" for row in rows)
    left = [place for place in range(shown) if header[place] not in columns]
    print_table(header[:shown], [row[:shown] for row in rows], left=left)


def print_failures(verification: "Verification") -> None:
    """Say what is wrong, each thing once."""
    names: dict[str, list[str]] = {}
    for verdict in verification.verdicts:
        for problem in verdict.problems or (verdict.notes if verdict.status == "error" else []):
            names.setdefault(problem, []).append(_name(verdict))
    sentences = [
        problem
        if problem.startswith(first)
        else f"{first}{f' and {len(others):,} more' if others else ''}: {problem}"
        for problem, (first, *others) in names.items()
    ]
    print_problems(verification.problems + sentences)


def print_problems(sentences: list[str]) -> None:
    if sentences:
        print()
    for sentence in sentences[:MOST_FAILURES]:
        print_text(f"FAILED {_one_line(sentence)}")
    if len(sentences) > MOST_FAILURES:
        print(f"... and {len(sentences) - MOST_FAILURES:,} more; `qcgen verify --json` has all.")


def summary(verification: "Verification") -> str:
    """The outcome in a sentence or two."""
    verdicts, parts = verification.verdicts, []
    if verdicts:
        failed = sum(not verdict.passed for verdict in verdicts)
        grades = Counter(verdict.optimality for verdict in verdicts)
        noun = "run" if verdicts[0].configuration else "solution"
        parts.append(
            f"{count(len(verdicts), noun)} audited: {len(verdicts) - failed:,} valid, "
            f"{failed:,} failed. Optimality: {grades['proved']:,} proved, "
            f"{grades['claimed']:,} claimed, {grades['refuted']:,} refuted."
        )
    if verification.problems:
        parts.append(f"{count(len(verification.problems), 'problem')} with the files.")
    elif verification.passed and verification.models:
        parts.append(f"Nothing has changed ({count(verification.models, 'model file')} checked).")
    elif not (verdicts or verification.proofs):
        parts.append("Nothing has changed (sidecars and graphs only: there are no model files).")
    # Scripts read the last line, so the proofs have a line of their own before it.
    proofs = f"{count(verification.proofs, 'proof')} checked." if verification.proofs else ""
    return "\n".join(filter(None, [proofs, " ".join(parts)]))


def shout_faults(verification: "Verification") -> None:
    faults = dict.fromkeys(fault for verdict in verification.verdicts for fault in verdict.faults)
    sys.stdout.flush()
    for fault in faults:
        say(f"FAULT IN QCGEN: {fault}.")
    if faults:
        say("This is an error of qcgen's, not the solver's. Please report it, with the files.")
