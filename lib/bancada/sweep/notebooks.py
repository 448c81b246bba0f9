"""Execute a notebook with papermill, in this very Python, and turn it into a web page."""

import ast
import logging
import sys
import tempfile
from pathlib import Path
from typing import Any

from bancada.core.errors import BancadaError, InputError


class NotebookFailed(BancadaError):
    """A cell raised, or the kernel died."""


def declared_parameters(notebook: Path) -> list[str]:
    """The names that the cell tagged `parameters` assigns."""
    import nbformat
    from IPython.core.inputtransformer2 import TransformerManager

    try:
        cells = nbformat.read(notebook, as_version=4).cells
        sources = [cell.source for cell in cells if "parameters" in cell.metadata.get("tags", [])]
        tree = ast.parse(TransformerManager().transform_cell(sources[0]) if sources else "")
    except Exception as error:
        raise InputError(f"{notebook}: this is not a Python notebook: {error}") from None
    return [
        node.id for node in ast.walk(tree) if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
    ]


def check_parameters(notebook: Path, names: list[str]) -> None:
    """Refuse a notebook that does not declare these parameters; papermill would only warn."""
    if missing := sorted(set(names) - set(declared_parameters(notebook))):
        raise InputError(f"{notebook}: its cell tagged 'parameters' has no '{missing[0]}'.")


def execute(notebook: Path, executed: Path, parameters: dict[str, Any], cwd: Path | None = None) -> None:
    """Run a notebook and keep the copy with its output, also when it fails."""
    import papermill
    from jupyter_client.kernelspec import KernelSpec
    from jupyter_client.manager import AsyncKernelManager
    from nbclient.exceptions import DeadKernelError

    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    with tempfile.TemporaryDirectory(prefix="bancada-") as sockets:

        class OwnKernel(AsyncKernelManager):
            """Ignores installed kernels, and talks over private sockets rather than racing for ports."""

            def __init__(self, **options: Any) -> None:
                super().__init__(**options, transport="ipc", ip=f"{sockets}/kernel")

            @property
            def kernel_spec(self) -> KernelSpec:
                command = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
                command += ["--HistoryManager.enabled=False", "--log-level=ERROR"]
                return KernelSpec(argv=command, language="python")

            def client(self, **options: Any) -> Any:
                """Drop nbclient's widget updates: one can make it miss a reply and wait forever."""
                client: Any = super().client(**options)
                send = client.shell_channel.send
                client.shell_channel.send = lambda message: message["msg_type"] == "comm_msg" or send(message)
                return client

            async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
                await super().start_kernel(**options | {"cwd": cwd and str(cwd)})

        try:
            papermill.execute_notebook(
                str(notebook),
                str(executed),
                parameters,
                kernel_name="python3",
                language="python",
                progress_bar=False,
                request_save_on_cell_execute=False,
                start_timeout=300,
                kernel_manager_class=OwnKernel,
            )
        except papermill.PapermillExecutionError as error:
            raise NotebookFailed(f"{error.ename}: {error.evalue} (see {executed})") from None
        except (DeadKernelError, OSError) as error:
            raise NotebookFailed(f"{error} (see {executed})") from None


def export_page(executed: Path, page: Path, title: str) -> None:
    """Write a notebook's prose and output, without its code, as one HTML file that opens offline."""
    import nbformat
    from jinja2 import DictLoader
    from nbconvert import HTMLExporter

    template = Path(__file__).with_name("page.html.j2").read_text()
    exporter = HTMLExporter(
        extra_loaders=[DictLoader({"page": template})],
        template_name="basic",
        template_file="page",
        exclude_input=True,
        exclude_output_prompt=True,
        exclude_anchor_links=True,
    )
    html, _ = exporter.from_notebook_node(nbformat.read(executed, as_version=4), resources={"title": title})
    page.write_text(html, encoding="utf-8")
