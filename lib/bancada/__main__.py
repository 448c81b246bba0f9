"""`python -m bancada` is the `bancada` command."""

from bancada.cli.main import main

main()
