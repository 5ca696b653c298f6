"""`qcgen list`."""

from collections.abc import Iterable
from typing import Unpack

from qcgen.files import PathLike
from qcgen.library.filters import ModelFilter, select_models
from qcgen.library.sidecar import StoredModel
from qcgen.optima.model_info import ModelInfo, by_connectedness, describe


def list_models(
    paths: PathLike | Iterable[PathLike], **filters: Unpack[ModelFilter]
) -> list[StoredModel]:
    """The models in libraries, folders or files that pass all the filters, ready for `solve`.

    Parameters
    ----------
    paths
        Libraries, folders in them, or model files.
    graph, formulation
        Names, which may hold ``*`` and ``?``.
    problem
        DKS, DCKS, MQC or MCQC, or several of them.
    k, gamma
        Grids. With both, a model passes by the one for its own parameter.
    min_vertices, max_vertices
        Bounds on the size of the graph.
    min_columns, max_columns, min_rows, max_rows, min_nonzeros, max_nonzeros
        Bounds on the size of the model.
    connectedness_matters
        Keep the models whose optimum is known to differ, or known not to, with and without
        connectedness.

    Returns
    -------
    list of StoredModel
        In order of graph, formulation and parameter.

    Examples
    --------
    >>> _ = qcgen.build("karate", ["m1", "m1+cflow"], k="4..6", out="listed")
    >>> [model.sidecar.name for model in qcgen.list_models("listed", problem="DCKS", k=5)]
    ['karate_m1+cflow_k5']
    """
    models, matters = select_models(paths, filters), filters.get("connectedness_matters")
    return models if matters is None else by_connectedness(models, matters)


def describe_models(models: Iterable[StoredModel]) -> list[ModelInfo]:
    """Give the size of each model, and its best known value and bound.

    Parameters
    ----------
    models
        From `build` or `list_models`.

    Returns
    -------
    list of ModelInfo
        One for each model, with the keys of ``qcgen list --json``.

    Examples
    --------
    >>> [info] = qcgen.describe_models(qcgen.build("karate", "m1", k=6, out="described"))
    >>> info.status, info.value
    ('optimal', 14)
    """
    return list(describe(models))
