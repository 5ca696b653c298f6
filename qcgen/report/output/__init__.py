"""A report's files: the web page, CSV, Markdown and LaTeX.

A report's `Contents` enter, and the bytes of each file leave. Read `export.py` first, which lists
the files, and then `page.py`. `folder.py` puts them on disk.
"""
