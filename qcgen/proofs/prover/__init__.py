"""Making proofs of optima that the search has found. Read `prove.py` first.

A graph, the questions and the search's answers enter. A proof leaves, in the format of
docs/proof-format.md. Nothing here is trusted: `qcgen.proofs.checker` decides what a proof shows.
"""

from qcgen.proofs.prover.prove import prove, write_proof

__all__ = ["prove", "write_proof"]
