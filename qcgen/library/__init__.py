"""Libraries: folders of model files, each with a sidecar, beside their graphs, answers and proofs.

Graphs, formulations and grids enter `building`, and `StoredModel`s leave `store.py`. Read
`sidecar.py` first, which says what a model file is.
"""
