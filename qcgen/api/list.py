"""`qcgen list`."""

from collections.abc import Iterable
from typing import Unpack

from qcgen.library.filters import ModelFilter, select_models
from qcgen.library.model_info import ModelInfo, describe
from qcgen.library.sidecar import StoredModel
from qcgen.library.store import PathLike


def list_models(
    paths: PathLike | Iterable[PathLike], **filters: Unpack[ModelFilter]
) -> list[StoredModel]:
    """The models in libraries, folders or files that pass all the filters, ready for `solve`.

    `graph`, `problem` and `formulation` take names, `k` and `gamma` grids. `min_` and `max_`
    `vertices`, `columns`, `rows` and `nonzeros` bound the size. `connectedness_matters` asks for
    the models whose optimum is known to differ, or not to, with and without connectedness.
    """
    return select_models(paths, filters)


def describe_models(models: Iterable[StoredModel]) -> list[ModelInfo]:
    """The size and the best known value and bound of models from `build` or `list_models`."""
    return list(describe(models))
