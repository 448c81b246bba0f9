# The conda route: `conda env create -f environment.yml` in this folder. The libraries come from pyproject.toml.
name: bancada
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - pip
  - pip:
      - --constraint constraints.txt
      - --editable .[lab]
