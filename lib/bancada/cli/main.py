"""The commands, and the exit codes: 0 done, 1 no valid solution or a failed run, 2 bad input."""

import sys
import warnings

import typer

from bancada.cli import data, solving, sweeping, workspace
from bancada.core.errors import BancadaError, InputError

app = typer.Typer(
    help="A workbench for combinatorial optimisation experiments.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command()(solving.solve)
app.command()(solving.check)
app.command()(sweeping.run)
app.command()(sweeping.report)
app.command()(sweeping.status)
app.command()(sweeping.publish)
app.command()(workspace.init)
app.command("list")(workspace.list_contents)
app.command()(workspace.doctor)
app.add_typer(data.app, name="data")


def main(arguments: list[str] | None = None) -> None:
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: print(f"warning: {message}", file=sys.stderr)
            app(arguments, prog_name="bancada")
    except BancadaError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
