"""What a program can rely on, read off the package: names, flags, output keys and model hashes.

`python tests/interface.py FILE` writes it for a new release, beside that release's other files.
"""

import csv
import inspect
import json
import subprocess
import sys
import tempfile
import typing
from importlib import import_module
from pathlib import Path

import typer

import qcgen
from qcgen.cli.main import COMMANDS

TIES = [
    ("a", "b", 1),
    ("b", "c", 2.5),
    ("a", "c", 1),
    ("c", "d", 4),
    ("d", "e", 0.5),
    ("a", "f", 3),
]
ROW = "{},{},{}\n"
FOR_A_SIZE = "glover m1+star+whole m1+star+whole+peaks m1+whole+cuts m1+star+cflow"
FOR_A_DENSITY = "f1 f2 f4 f3+star f3+star+peaks f3+cuts"


def parameters(function):
    """Each parameter's kind and plain default, with a TypedDict of keywords spelled out."""
    found = {}
    for place, (name, each) in enumerate(inspect.signature(function).parameters.items()):
        if each.kind == each.VAR_KEYWORD:
            if (hint := each.annotation) in (typing.Any, "Any", each.empty):
                continue
            hint = eval(hint, function.__globals__) if isinstance(hint, str) else hint
            found |= {key: {"required": False} for key in typing.get_args(hint)[0].__annotations__}
            continue
        found[name] = {"required": each.default is each.empty}
        if each.kind != each.KEYWORD_ONLY:
            found[name]["position"] = place
        if isinstance(each.default, int | float | str | None):
            found[name]["default"] = each.default
    return found


def public_names():
    names = {}
    for name in qcgen.__all__:
        thing = getattr(qcgen, name)
        if inspect.isclass(thing):
            ours = [base for base in thing.__mro__ if base.__module__.startswith("qcgen")]
            members = {m for base in ours for m in (*vars(base), *inspect.get_annotations(base))}
            names[name] = {member: {} for member in sorted(members) if member[0] != "_"}
            for member in names[name]:
                if inspect.isfunction(method := getattr(thing, member, None)):
                    names[name][member] = parameters(method)
        else:
            names[name] = parameters(thing)
    return names


def flags():
    found = {}
    for name in COMMANDS:
        app = typer.Typer(add_completion=False)
        app.command()(import_module(f"qcgen.cli.{name}").command)
        found[name] = {
            flag: {"switch": each.is_flag}
            for each in typer.main.get_command(app).params
            for flag in (*each.opts, *each.secondary_opts)
            if flag[0] == "-"
        }
    return found


def output_keys(folder):
    def run(command):
        words = [sys.executable, "-m", "qcgen", *command.split()]
        return subprocess.run(words, cwd=folder, check=True, capture_output=True, text=True).stdout

    def keys(text):
        return {key: {} for key in json.loads(text.splitlines()[0])}

    def columns(text):
        return {key: {"position": i} for i, key in enumerate(next(csv.reader(text.splitlines())))}

    (folder / "ties.csv").write_text(
        "source,target,weight\n" + "".join(map(ROW.format, *zip(*TIES, strict=True)))
    )
    run("build florentine -f m1 --k 4 --out models")
    run("solve models --solver highs --out results")
    run("report results")
    commands = [
        "info florentine",
        "profile florentine --k 4",
        "list models",
        "solvers",
        "status results",
        "verify results",
        "verify models",
    ]
    found = {command: keys(run(f"{command} --json")) for command in commands}
    for grid in ("--k 4", "--gamma 1"):
        found[f"profile {grid} --csv"] = columns(run(f"profile florentine {grid} --csv -"))
    found |= conditional_keys(run, keys, columns)
    found["runs.jsonl"] = keys((folder / "results/runs.jsonl").read_text("utf-8"))
    for name in ("report.csv", "report-methods.csv", "report-runs.csv"):
        found[name] = columns((folder / "results" / name).read_text("utf-8-sig"))
    return found


def conditional_keys(run, keys, columns):
    """The outputs that have more keys with weights, fixed vertices, ranks or a proof."""
    asked = "ties.csv --k 3 --weighted --include a --exclude e"
    run(f"build {asked} -f m1 --answers --out heavy")
    run(f"profile {asked} --proof proof.gz")
    run("solve heavy --solver highs --out heavy-runs")
    commands = [
        f"profile {asked} --top 2",
        "info ties.csv",
        "list heavy",
        "verify heavy-runs",
        "verify ties.csv proof.gz",
        "formulations",
    ]
    found = {command: keys(run(f"{command} --json")) for command in commands}
    for flag in ("--csv", "--members"):
        found[f"weighted profile {flag}"] = columns(run(f"profile {asked} --top 2 {flag} -"))
    return found


def model_hashes():
    names = "m1 m1+cflow m1+cstree m1+lazy f3 f3+cstree f3+mpr f3+mpr-compact f3+lazy".split()  # noqa: SIM905
    hashes = {}
    for options in ({}, {"format": "lp"}, {"maximise": True}):
        built = qcgen.build_checksums("bridged", names, k="2,7", gamma="1/3,0.9", **options)
        models = {path: sha for path, sha in built.items() if path.endswith((".mps", ".lp"))}
        hashes[json.dumps(options)] = models
    return hashes | later_model_hashes()


def later_model_hashes():
    """The formulations and the side conditions that came with format version 2."""
    by_size, by_density = FOR_A_SIZE.split(), FOR_A_DENSITY.split()
    fixed = {"include": "a", "exclude": "e"}
    weighted = qcgen.load_graph(TIES, weighted=True)
    builds = {
        "additions": ("bridged", by_size + by_density, {"k": "2,7", "gamma": "1/3,0.9"}),
        "fixed": (weighted, ["m1", "f3", *by_size, *by_density], {"k": 3, "gamma": 0.9, **fixed}),
        "weighted": (weighted, ["m1", "m1+cflow", *by_size], {"k": 3, "weighted": True}),
    }
    return {
        f"{title} {kind}": {
            path: sha
            for path, sha in qcgen.build_checksums(graph, names, format=kind, **options).items()
            if path.endswith(kind)
        }
        for title, (graph, names, options) in builds.items()
        for kind in ("mps", "lp")
    }


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        interface = {
            "names": public_names(),
            "flags": flags(),
            "keys": output_keys(Path(scratch)),
            "models": model_hashes(),
        }
    with open(sys.argv[1], "x", encoding="utf-8") as file:
        print(json.dumps(interface, indent=1, sort_keys=True), file=file)
