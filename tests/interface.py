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


def parameters(function):
    """Each parameter's kind and plain default, with a TypedDict of keywords spelled out."""
    found = {}
    for place, (name, each) in enumerate(inspect.signature(function).parameters.items()):
        if each.kind == each.VAR_KEYWORD:
            hint = each.annotation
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
    found["runs.jsonl"] = keys((folder / "results/runs.jsonl").read_text("utf-8"))
    for name in ("report.csv", "report-methods.csv", "report-runs.csv"):
        found[name] = columns((folder / "results" / name).read_text("utf-8-sig"))
    return found


def model_hashes():
    names = "m1 m1+cflow m1+cstree m1+lazy f3 f3+cstree f3+mpr f3+mpr-compact f3+lazy".split()  # noqa: SIM905
    hashes = {}
    for options in ({}, {"format": "lp"}, {"maximise": True}):
        built = qcgen.build_checksums("bridged", names, k="2,7", gamma="1/3,0.9", **options)
        models = {path: sha for path, sha in built.items() if path.endswith((".mps", ".lp"))}
        hashes[json.dumps(options)] = models
    return hashes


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
