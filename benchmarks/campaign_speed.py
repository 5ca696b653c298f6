"""What a campaign costs beyond its solves, and how long resuming a large one takes.

Usage: python benchmarks/campaign_speed.py [THOUSANDS_OF_RUNS_TO_RESUME]
"""

import shutil
import sys
import tempfile
from datetime import UTC, datetime
from pathlib import Path

from harness import QCGEN, best_of, measure, verdict

SMALL_RUNS = 200

# The peer: the same files solved in one process, with no limits, records or audit.
BARE_LOOP = """
import pathlib, sys, highspy
for path in pathlib.Path(sys.argv[1]).rglob("*.mps"):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 1e-8)
    highs.readModel(str(path))
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
"""
# The peer of a resume: reading every sidecar and every record once.
BARE_READ = """
import json, pathlib, sys
for path in pathlib.Path(sys.argv[1]).rglob("*.json"):
    json.loads(path.read_bytes())
for line in open(sys.argv[2]):
    json.loads(line)
"""


def build(library: Path, graphs: list[str], gammas: str) -> None:
    measure([*QCGEN, "build", *graphs, "-f", "f3", "--gamma", gammas, "--out", library])


def overhead(folder: Path) -> None:
    library, out = folder / "small", folder / "small-results"
    build(library, ["florentine"], "0.5025..1:0.0025")
    costs = []
    for _ in range(3):
        shutil.rmtree(out, ignore_errors=True)
        costs.append(measure([*QCGEN, "solve", library, "--solver", "highs", "--out", out]))
    ours, bare = min(costs), best_of(3, [sys.executable, "-c", BARE_LOOP, library])
    extra = 1000 * (ours.wall - bare.wall) / SMALL_RUNS
    print(f"{SMALL_RUNS} runs: {ours.wall:.2f} s; HiGHS alone in a loop: {bare.wall:.2f} s")
    print(f"CPU time a run beyond HiGHS's own: {1000 * (ours.cpu - bare.cpu) / SMALL_RUNS:.1f} ms")
    verdict("Overhead a run, start-up included", f"{extra:.1f} ms", "under 50 ms", extra < 50)


def fill(library: Path, out: Path) -> None:
    """Make `out` look finished, from one real run: solving them all would take an hour."""
    import msgspec

    from qcgen.api.solve import solve
    from qcgen.campaign.results.journal import JOURNAL
    from qcgen.campaign.results.recorder import run_stem
    from qcgen.campaign.runs import Run, Setup, find_solver
    from qcgen.campaign.settings import Choice
    from qcgen.library.store import open_models

    models = open_models(library)
    [real] = solve(models[0], solver="highs", out=out)
    solver, installation, _ = find_solver(Choice("highs"), [])
    setup = Setup(solver, installation, Choice("highs"), real.limits)
    with open(out / JOURNAL, "ab") as journal:
        for model in models[1:]:
            run = Run.of(model, setup)
            stem = run_stem(run, 0)
            (out / stem).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(out / real.sidecar_file, out / f"{stem}.json")
            shutil.copyfile(out / real.solution_file, out / f"{stem}.sol")
            copy = msgspec.structs.replace(
                real,
                key=run.key,
                model=model.sidecar.name,
                model_sha256=model.sidecar.model_sha256,
                parameter=model.sidecar.parameter,
                finished=datetime.now(UTC).isoformat(),
                sidecar_file=f"{stem}.json",
                solution_file=f"{stem}.sol",
            )
            journal.write(msgspec.json.encode(copy) + b"\n")


def resume(folder: Path, thousands: int) -> None:
    runs = 1000 * thousands
    library, out = folder / "large", folder / "large-results"
    graphs = [f"gnp:n=12,p=0.4,seed={seed}" for seed in range(thousands)]
    build(library, graphs, "0.001..1:0.001")
    measure([sys.executable, __file__, "--fill", library, out])
    size = (out / "runs.jsonl").stat().st_size
    ours = best_of(2, [*QCGEN, "solve", library, "--solver", "highs", "--out", out])
    assert f"{runs:,} optimal" in ours.output and (out / "runs.jsonl").stat().st_size == size
    bare = best_of(2, [sys.executable, "-c", BARE_READ, library, out / "runs.jsonl"])
    figure = f"{ours.wall:.1f} s, {ours.cpu:.1f} s of CPU, {ours.peak_mb:.0f} MB"
    print(f"Resuming takes {ours.wall / bare.wall:.1f} times as long as only parsing its JSON")
    verdict(f"Resuming {runs:,} finished runs", figure, "under 10 s", ours.wall < 10)
    status = best_of(2, [*QCGEN, "status", out])
    print(f"qcgen status on them: {status.wall:.1f} s, {status.peak_mb:.0f} MB")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--fill"]:
        fill(*map(Path, sys.argv[2:]))
    else:
        with tempfile.TemporaryDirectory() as name:
            overhead(Path(name))
            resume(Path(name), int(sys.argv[1]) if sys.argv[1:] else 100)
