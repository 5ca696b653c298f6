"""Telling what a folder is: results, a library, a part of one, or a folder that holds such."""

from collections.abc import Sequence
from pathlib import Path

from qcgen.campaign.results.store import is_results_folder
from qcgen.errors import InputError
from qcgen.library.checksums import check_library, check_model, read_checksums
from qcgen.library.model_formats import MODEL_SUFFIXES
from qcgen.library.sidecar import StoredModel
from qcgen.library.store import CHECKSUMS, is_graph_folder, open_models
from qcgen.text import count
from qcgen.verification.findings import Findings
from qcgen.verification.proofs import check_library_proofs
from qcgen.verification.results import verify_results


def verify_folder(folder: Path, findings: Findings) -> None:
    """Verify a folder for what it is, or else the results and libraries directly inside it."""
    if _verify_whole(folder, findings):
        return
    if is_graph_folder(folder) or is_graph_folder(folder / ".."):
        check_models(open_models(folder), findings)
    elif not [path for path in _subfolders(folder) if _verify_whole(path, findings)]:
        raise InputError(
            f"{folder} is neither a library nor a results folder. For a folder of solution files, "
            "give their library first."
        )


def verify_results_of(models: Sequence[StoredModel], folder: Path, findings: Findings) -> None:
    """Audit a results folder, and check that its runs solved these very models."""
    records = verify_results(folder, findings)
    solved = {(record.graph_sha256, record.model_sha256) for record in records}
    held = {(model.sidecar.graph_sha256, model.sidecar.model_sha256): model for model in models}
    check_models([model for key, model in held.items() if key in solved], findings)
    if others := [r.model for r in records if (r.graph_sha256, r.model_sha256) not in held]:
        findings.complain(
            f"{count(len(others), 'run')} in {folder} solved other models than these, "
            f"such as {others[0]}."
        )


def check_models(models: Sequence[StoredModel], findings: Findings) -> None:
    for done, model in enumerate(models, 1):
        findings.complain(*check_model(model))
        findings.verification.models += model.path.is_file()
        findings.progress("Checking models", done, len(models))


def _subfolders(folder: Path) -> list[Path]:
    return sorted(path for path in folder.iterdir() if path.is_dir() and path.name[0] != ".")


def _verify_whole(folder: Path, findings: Findings) -> bool:
    if is_results_folder(folder):
        verify_results(folder, findings)
        # `qcgen run` keeps its library among its results.
        libraries = [path for path in _subfolders(folder) if (path / CHECKSUMS).is_file()]
    elif (folder / CHECKSUMS).is_file() or any(map(is_graph_folder, _subfolders(folder))):
        libraries = [folder]
    else:
        return False
    for library in libraries:
        findings.complain(*(problems := check_library(library, progress=findings.progress)))
        if not problems:
            check_library_proofs(library, findings)
        findings.verification.models += _listed_models(library)
    return True


def _listed_models(library: Path) -> int:
    try:
        return sum(name.endswith(MODEL_SUFFIXES) for name in read_checksums(library / CHECKSUMS))
    except (InputError, FileNotFoundError):
        return 0
