"""Optimising an entry and all that it calls once, as a whole.

Left alone, numba links each function with its callees, optimises the lot and makes machine code of
it. A kernel five calls deep goes through that six times, and only the last result is ever run.
That is half of all the time that compiling takes.

What is here changes numba for the whole process, after which no other compiled function can be
called. So only helpers use it.
"""

from collections.abc import Callable
from typing import Any

from llvmlite.binding import Linkage
from numba.core.codegen import CPUCodeLibrary, JITCodeLibrary
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import cpu_target


def put_off_linking(on_kernel: Callable[[], None]) -> None:
    """From now on, compiling a function ends with its own LLVM code. Kernels are reported."""
    context = cpu_target.target_context
    context.refresh()

    def close(library: Any) -> None:
        library._finalized = True
        if library.name.isidentifier():  # numba's own functions have names like `a.<locals>.b`.
            on_kernel()

    def lay_out(library: Any, module: Any) -> None:
        module.data_layout = library.codegen._data_layout

    JITCodeLibrary.finalize = close
    JITCodeLibrary._optimize_functions = lay_out
    JITCodeLibrary.get_pointer_to_function = lambda library, name: 0
    type(context.codegen()).set_env = lambda codegen, name, environment: None


@global_compiler_lock
def link(result: Any) -> None:
    """Give the result of compiling an entry its machine code."""
    library = result.library
    reached = [library]
    for caller in reached:
        reached += (each for each in caller._linking_libraries if each not in reached)
    module = library._final_module
    for each in reached[1:]:
        module.link_in(each._final_module, preserve=True)
    # LLVM may drop a function that nothing outside can call, and the arguments that it ignores.
    for function in module.functions:
        if not function.is_declaration and function.name != result.fndesc.llvm_cpython_wrapper_name:
            function.linkage = Linkage.internal
    library._linking_libraries, library._finalized = [], False
    CPUCodeLibrary.finalize(library)
