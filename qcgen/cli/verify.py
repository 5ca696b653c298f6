"""`qcgen verify`."""

import sys
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from qcgen.cli.condition_options import Exclude, Include, Weighted
from qcgen.cli.console import (
    STDOUT,
    next_step,
    print_table,
    print_text,
    progress_bar,
    say,
    terminal_width,
)
from qcgen.cli.graph_options import GraphLoader, reads_graphs
from qcgen.cli.tables import wrapped
from qcgen.solutions.solution import OWN_SOLVER
from qcgen.text import count, listed, printable

if TYPE_CHECKING:
    from qcgen.audit.verdict import Verdict, Verification

EXAMPLES = [
    ("qcgen verify results/karate --prove", "Audit runs, and settle every claim"),
    ("qcgen verify models/karate/karate/m1/karate_m1_k5.mps my.sol", "A solver's file"),
    ("qcgen verify edges.csv group.txt --k 5 --connected", "A list of labels"),
    ("qcgen verify karate karate.proof", "A proof from profile --proof"),
]

MOST_ROWS = 60
"""A longer table is summed up by graph, formulation and solver."""
MOST_FAILURES = 50

_QUESTION = "Without a sidecar"


@reads_graphs
def command(
    target: Annotated[
        str,
        typer.Argument(
            metavar="TARGET",
            help="A library, a results folder or a model; or the graph of a solution or proof.",
        ),
    ],
    solution: Annotated[
        Path | None,
        typer.Argument(
            metavar="SOLUTION",
            help="A solver's file, a list of labels, a folder of such files, or a proof.",
        ),
    ] = None,
    k: Annotated[
        str | None,
        typer.Option(
            "--k", "-k", metavar="K", help="The size asked for.", rich_help_panel=_QUESTION
        ),
    ] = None,
    gamma: Annotated[
        str | None,
        typer.Option(
            "--gamma", metavar="G", help="The density asked for.", rich_help_panel=_QUESTION
        ),
    ] = None,
    connected: Annotated[
        bool,
        typer.Option("--connected", help="The set must be connected.", rich_help_panel=_QUESTION),
    ] = False,
    weighted: Weighted = False,
    include: Include = None,
    exclude: Exclude = None,
    graph: Annotated[
        str | None,
        typer.Option(
            "--graph",
            metavar="GRAPH",
            help="The model's graph, for its labels and weights.",
            rich_help_panel=_QUESTION,
        ),
    ] = None,
    gap: Annotated[
        float,
        typer.Option(metavar="G", help='The relative gap at which the solver said "optimal".'),
    ] = 0.0,
    prove: Annotated[
        bool, typer.Option("--prove", help="Settle each claim as proved or refuted, by a search.")
    ] = False,
    time_limit: Annotated[
        float | None, typer.Option(metavar="S", help="Seconds for --prove, for each graph.")
    ] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print a JSON line per run or solution.")
    ] = False,
    draw: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the solution, as .png, .svg or .pdf.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace an existing drawing.")] = False,
    *,
    load: GraphLoader,
) -> None:
    """Audit solutions on the graph in exact arithmetic, and check that no file has changed."""
    from qcgen.api.verify import verify

    alone = solution is not None and not solution.is_dir()
    first: list[Verdict] = []
    with progress_bar() as progress:
        verification = verify(
            target,
            solution,
            k=k,
            gamma=gamma,
            connected=connected,
            weighted=weighted,
            include=include or None,
            exclude=exclude or None,
            graph=graph,
            gap=gap,
            prove=prove,
            time_limit=time_limit,
            draw=draw,
            force=force,
            each=_print_verdict if as_json else _keep_first(first),
            # A bar for one file would only flicker.
            progress=lambda *step: None if alone and step[2] <= 1 else progress(*step),
            **load.keywords,
        )
    if as_json:
        _finish_json(None if alone else target, verification)
    elif alone and len(verification.verdicts) == 1:
        _print_one(first[0], proving=prove)
        _print_problems(verification.problems)
    else:
        _print_many(verification)
    shout_faults(verification)
    explain_claimed(verification, proving=prove)
    if not verification.passed:
        raise typer.Exit(1)
    if not as_json and solution is None and any(v.configuration for v in verification.verdicts):
        if not prove and any(v.optimality == "claimed" for v in verification.verdicts):
            next_step("settle the claims", "verify", target, "--prove")
        else:
            next_step("compare the runs", "report", target)
    elif not as_json and solution is None and verification.models:
        next_step("see the models", "list", target)
    elif not (as_json or prove or draw) and solution != STDOUT and _may_be_proved(verification):
        next_step("settle whether it is the best", *sys.argv[1:], "--prove")


def _may_be_proved(verification: "Verification") -> bool:
    """Whether a set or a claim is neither proved nor known to be beaten."""
    return not verification.proofs and any(
        (v.size or v.optimality) and not any(note.startswith("not optimal") for note in v.notes)
        for v in verification.verdicts
        if v.optimality != "proved"
    )


def _keep_first(kept: list["Verdict"]) -> Callable[["Verdict"], None]:
    """Only a single verdict is printed with its vertices, so no other need hold them."""
    return lambda verdict: None if kept else kept.append(verdict)


def explain_claimed(verification: "Verification", *, proving: bool = False) -> None:
    """Say in one line what `claimed` means and how to settle it, if any verdict has that grade."""
    if any(verdict.optimality == "claimed" for verdict in verification.verdicts):
        way = "a longer --time-limit may settle" if proving else "`verify --prove` settles"
        sys.stdout.flush()
        say(f"`claimed` is someone's word that no proof has confirmed; {way} it.")


def _print_verdict(verdict: "Verdict") -> None:
    import msgspec

    line = msgspec.structs.asdict(verdict)
    if not verdict.weighted:
        del line["weight"]
    _print_json(line)


def _print_json(line: object) -> None:
    import json

    import msgspec

    text = msgspec.json.encode(line).decode()
    # Escapes keep a label from steering a terminal, and suit a stream of any encoding.
    if not text.isascii() or "\x7f" in text:
        text = json.dumps(json.loads(text), separators=(",", ":"))
    print(text)


def _finish_json(target: str | None, verification: "Verification") -> None:
    """Files get a line of their own only where there is no run; else every line is a verdict."""
    if not target or verification.verdicts or not (verification.models or verification.problems):
        for problem in verification.problems:
            say(f"Failed: {problem}")
        return
    line = {"library": target, "models": verification.models, "valid": verification.passed}
    _print_json(line | {"problems": verification.problems, "proofs": verification.proofs})


def _print_one(verdict: "Verdict", *, proving: bool) -> None:
    # A proof or a profile's line, unlike a command or a model's name, has not said what it is for.
    own = verdict.solver == OWN_SOLVER
    shown = {
        "model": verdict.model,
        "graph": verdict.graph,
        "question": verdict.problem if own else None,
        "parameter": verdict.parameter,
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
        return f"{verdict.problem} {verdict.problem and verdict.problem.symbol}={verdict.parameter}"
    return verdict.file or verdict.graph


def _print_many(verification: "Verification") -> None:
    from qcgen.campaign.results.records import describe_conditions

    verdicts = verification.verdicts
    if len(verdicts) > MOST_ROWS:
        _print_groups(verdicts)
    elif verdicts:
        _print_rows(verdicts)
    if verification.proofs and verdicts and not verdicts[0].configuration:
        # A proof states its own conditions, and is worth nothing under others.
        first = verdicts[0]
        if conditions := describe_conditions(first.weighted, first.include, first.exclude):
            print_text(f"\nThese values hold under the proof's side conditions: {conditions}.")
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
    print_table(header, rows, left=(0, 1, 5, 6, 7))


def _print_values(verdicts: list["Verdict"]) -> None:
    """The values of a proof or of a profile's lines, each with the bound that was confirmed."""
    from qcgen.campaign.results.records import describe_conditions

    header = ["conditions", "question", "objective", "bound", "optimality", "audit"]
    rows = [
        [
            describe_conditions(v.weighted, v.include, v.exclude) or "none",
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
    from qcgen.campaign.results.records import describe_conditions

    header = ["graph", "conditions", "solver", "formulation", "given", "status", "value", "audit"]
    rows = [
        [
            *(v.graph, describe_conditions(v.weighted, v.include, v.exclude) or "none"),
            *(v.configuration, v.formulation, f"{v.problem and v.problem.symbol}={v.parameter}"),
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
    groups: dict[tuple[str, str, str], Counter[str | None]] = {}
    for v in verdicts:
        tally = groups.setdefault((v.graph, v.formulation or "-", v.solver or "-"), Counter())
        tally.update(["audited", v.optimality])
        tally.update(disconnected=v.connected is False, failed=not v.passed)
    rows = [
        [*key, *(f"{tally[name]:,}" for name in columns)] for key, tally in sorted(groups.items())
    ]
    print_table(["graph", "formulation", "solver", *columns], rows, left=(0, 1, 2))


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
    _print_problems(verification.problems + sentences)


def _print_problems(sentences: list[str]) -> None:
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
