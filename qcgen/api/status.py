"""`qcgen status`."""

import os
from pathlib import Path

from qcgen.campaign.results.status import CampaignStatus, read_status


def status(results: str | os.PathLike[str]) -> CampaignStatus:
    """What is done, open and failed in a results folder. It may be called while a command runs."""
    return read_status(Path(results))
