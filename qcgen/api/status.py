"""`qcgen status`."""

from pathlib import Path

from qcgen.campaign.results.status import CampaignStatus, read_status
from qcgen.files import PathLike


def status(results: PathLike) -> CampaignStatus:
    """What is done, open and failed in a results folder. It may be called while a command runs.

    Parameters
    ----------
    results
        The folder that `solve` or `run` writes to.

    Returns
    -------
    CampaignStatus
        `rows` of counts by graph, formulation and solver, and the records of the runs that
        `failed` or were `unsupported`.

    Examples
    --------
    >>> models = qcgen.build("florentine", ["m1"], k="3..4", out="library")
    >>> records = qcgen.solve(models, solver="highs", out="results")
    >>> [row] = qcgen.status("results").rows
    >>> row.optimal, row.open, row.failed
    (2, 0, 0)
    """
    return read_status(Path(results))
