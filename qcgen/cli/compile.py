"""`qcgen compile`."""

from typing import Annotated

import typer

from qcgen.cli.console import print_text, progress_bar, say
from qcgen.text import count

EXAMPLES = [
    ("qcgen compile", "Spare all later commands the wait"),
    ("qcgen compile checker", "Only what checking a large proof needs"),
]


def command(
    parts: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[PART]...", help="search, baselines, prover or checker. By default, all."
        ),
    ] = None,
) -> None:
    """Compile the search and the proofs now, and not when first needed.

    It uses every core and skips what is compiled already. Nobody has to run it.
    """
    from qcgen.api.compile import compile_kernels

    try:
        with progress_bar() as progress:
            files = compile_kernels(parts or None, progress=progress)
    except KeyboardInterrupt:
        say("Stopped. What was finished is kept, and the same command does the rest.")
        raise typer.Exit(130) from None
    print_text(f"Ready: {count(len(files), 'file')} of machine code in {files[0].parent}")
