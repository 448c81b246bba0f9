"""`bancada figures`."""

import sys
from pathlib import Path
from typing import Annotated

import typer


def figures(
    pages: Annotated[list[str] | None, typer.Argument(metavar="[PAGE]...", help="[default: all]")] = None,
    jobs: Annotated[int | None, typer.Option(min=1, help="Pages at a time. [default: all cores]")] = None,
    embed: Annotated[
        Path | None,
        typer.Option(metavar="FILE.md", exists=True, dir_okay=False, help="Refresh its parts of the site."),
    ] = None,
) -> None:
    """Rebuild every report from results/published/ into results/site/, without solving."""
    from bancada.sweep import site

    workspace = Path.cwd()
    failures = site.build_site(workspace, pages or (), jobs)
    for name, reason in failures.items():
        print(f"error: {name}: {reason}", file=sys.stderr)
    print(f"Site: {site.site_folder(workspace) / 'index.html'}")
    if embed:
        site.embed(embed, site.site_folder(workspace))
    raise typer.Exit(1 if failures else 0)
