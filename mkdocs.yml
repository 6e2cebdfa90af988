site_name: Workbook Builder
use_directory_urls: false # So that the site also works from a folder, without a server.
strict: true
exclude_docs: "!/templates/" # MkDocs would take them for its own, and leave them out.
hooks: [scripts/site_files.py]
theme: { name: readthedocs, highlightjs: false }
validation: { omitted_files: warn, absolute_links: warn, unrecognized_links: warn, anchors: warn }

nav:
  - Overview: README.md
  - Tutorial:
      - From site facts to a bid: docs/tutorial.md
      - docs/excel.md
      - sample_workbooks/README.md
      - examples/README.md
  - Tasks:
      - docs/project-files.md
      - docs/workbook.md
      - docs/own-costs.md
      - docs/price-books.md
      - docs/reconciling.md
      - docs/comparing.md
      - docs/studies.md
      - docs/batch.md
      - docs/weather.md
      - docs/reviewing.md
      - docs/own-workbook.md
      - docs/adding-a-model.md
  - Models:
      - docs/ecn-model.md
      - docs/ecn-sizing.md
      - docs/ecn-prices.md
      - docs/ecn-modern.md
      - docs/wind-farm-model.md
      - docs/floating.md
      - docs/finance.md
      - docs/install-time-model.md
      - docs/lifecycle-model.md
      - docs/bos-model.md
      - docs/support-structure-model.md
      - docs/support-design.md
  - Reference:
      - docs/interface.md
      - Inputs of ecn: docs/ecn-inputs.md
      - Inputs of wind-farm: docs/wind-farm-inputs.md
      - Inputs of install-time: docs/install-time-inputs.md
      - Inputs of lifecycle: docs/lifecycle-inputs.md
      - Inputs of bos: docs/bos-inputs.md
      - Inputs of support-structure: docs/support-structure-inputs.md
      - docs/own-formulas.md
      - docs/performance.md
      - docs/architecture.md
      - CONTRIBUTING.md
