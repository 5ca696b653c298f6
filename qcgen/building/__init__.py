"""Building a library. `Series` of questions enter, and files on the disk or their hashes leave.

Read `builder.py` first. It has `plan.py` settle what is missing, and `model_writer.py` write it.
"""
