site_name: qcgen
site_description: Dense subgraphs, their MIP models, and checked answers
strict: true
hooks: [.ci/site_hooks.py]
watch: [README.md, qcgen]

# A page that is not named here is listed under "More".
nav:
  - Home: index.md
  - Walk-throughs: [analyst.md, solver-developer.md, researcher.md]
  - Finding groups: [graphs.md, groups.md, profile.md]
  - Models: [libraries.md, formulations.md, stronger-formulations.md, quadratic.md, custom-formulations.md, models-in-memory.md]
  - Solving: [solvers.md, campaigns.md, experiments.md, reports.md]
  - Checking: [verify.md, proofs.md, proof-format.md]
  - Methods and figures: [search.md, dense-graphs.md, baselines.md, benchmarks.md, reproduction.md]
  - Reference: [commands.md, api.md, reference.md, glossary.md]
  - development.md

validation:
  absolute_links: warn
  anchors: warn
  unrecognized_links: warn

theme:
  name: material
  font: false
  features: [content.code.copy, navigation.sections]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            docstring_style: numpy
            # The keys of `**options` are documented as parameters. The tests check every name.
            docstring_options:
              warn_missing_types: false
              warn_unknown_params: false
            heading_level: 3
            separate_signature: true
            show_bases: false
            show_root_heading: true
            show_source: false
