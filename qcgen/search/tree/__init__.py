"""Branch and bound on loads, for a block of sizes at once.

A scoreboard and a target for each size enter. Better sets leave, and lemmas that lower the bounds.
Read `blocks.py` first, and then `explore.py`, the compiled loop that applies the rules. `state.py`
holds what the loop works on, `lanes.py` picks the blocks, and each other file is a group of rules.
"""
