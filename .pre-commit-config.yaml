# The quick checks of .ci/run, with the same tools: those that `python3 bootstrap.py test` installs.
default_install_hook_types: [pre-commit, pre-push]
default_stages: [pre-commit]
repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: ruff check
        entry: .venv/bin/ruff check --force-exclude
        language: system
        types: [python]
      - id: ruff-format
        name: ruff format
        entry: .venv/bin/ruff format --force-exclude
        language: system
        types: [python]
      - id: checksums
        name: checksums of the shipped data
        entry: sha256sum --check --quiet checksums.txt
        language: system
        files: ^(instances/|models/|checksums\.txt$)
        pass_filenames: false
      - id: mypy
        name: mypy
        entry: .venv/bin/mypy
        language: system
        files: ^qcgen/
        pass_filenames: false
        stages: [pre-push]
