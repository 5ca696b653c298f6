"""Taking a user's cuts to the process that solves, which has loaded no plug-in."""

import pickle
import sys
from typing import TYPE_CHECKING

from qcgen.errors import InputError
from qcgen.library.sidecar import Sidecar
from qcgen.solvers.base import Task

if TYPE_CHECKING:
    from qcgen.formulations.cuts.own import OwnCuts
    from qcgen.formulations.formulation import Formulation


def pack_plugin(sidecar: Sidecar) -> bytes | None:
    """The model's formulation with its code, if it has a user's cuts.

    Raises `InputError` where they are not registered.
    """
    if not sidecar.traits.own_cuts:
        return None
    from qcgen.formulations.registry import get_formulation

    try:
        formulation = get_formulation(sidecar.formulation)
    except InputError as error:
        if error.__cause__:
            raise
        raise _missing(sidecar) from None
    if formulation.traits != sidecar.traits:
        raise _missing(sidecar)
    return pack_formulation(formulation)


def pack_formulation(formulation: "Formulation") -> bytes:
    """The other process may be unable to import the user's module, so its code goes along."""
    import cloudpickle

    functions = [(b.equations, b.separate) for b in formulation.blocks if not b.built_in]
    homes = {getattr(function, "__module__", None) for pair in functions for function in pair}
    modules = [sys.modules[name] for name in homes if name in sys.modules]
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        return cloudpickle.dumps(formulation)
    except Exception as error:
        raise InputError(
            f"The cuts of {formulation.name} cannot be sent to the solver's process: {error}. "
            "Open files and connections inside the function, not around it."
        ) from None
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)


def own_cuts(task: Task) -> "OwnCuts | None":
    """The user's cuts of a task. Raises `InputError` rather than go without them."""
    if not task.sidecar.traits.own_cuts:
        return None
    from qcgen.formulations.cuts.own import OwnCuts

    packed = task.plugin or pack_plugin(task.sidecar)
    assert packed is not None
    return OwnCuts(pickle.loads(packed), task.graph, task.sidecar.model_question)


def _missing(sidecar: Sidecar) -> InputError:
    names = ", ".join(sidecar.traits.own_cuts or ())
    return InputError(
        f"{sidecar.name} is incomplete without the cuts {names}, and no plug-in registers them as "
        "the model was built with them. Give its file with --plugin or QCGEN_PLUGINS, or import it."
    )
