"""Proofs of optima. A graph and a proof file enter, and the bounds that it shows leave.

Read `checker.py` first: it decides what a proof shows, and imports nothing of qcgen's.
`reading.py` puts its findings into qcgen's terms, and `prover/` writes the proofs. `compiled.py`
and `arrays.py` run the same checker as machine code.
"""
