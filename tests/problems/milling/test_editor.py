import os
import shutil
import socket
import subprocess
import sys
import time

import nbformat
import pytest

import bancada
from bancada.problems.milling import Pocket, as_drawing
from bancada.problems.milling.editor import Editor

BROWSER = shutil.which("chromium") or shutil.which("google-chrome")


def test_clicks_change_the_pocket_and_take_down_its_solution():
    editor = Editor(side=3)
    editor.method.value = "auto"
    editor.buttons[2, 2].click()
    editor.solve()
    assert (editor.result.objective, editor.picture.value[1:4]) == (4, b"PNG")
    editor.buttons[0, 1].click()
    assert editor.result is None
    assert editor.pocket.walls.tolist() == [[0, 0, 1, 0]]
    assert editor.summary.value == "8 cells, 7 edges, density 0.58"
    editor.buttons[4, 1].click()
    assert "2 parts" in editor.summary.value


def test_a_drawing_is_saved_and_loaded(tmp_path):
    first, second = Editor(bancada.instance("milling", "tamanho", side=5)), Editor(side=2)
    first.file.value = second.file.value = str(tmp_path / "pocket.txt")
    first.save()
    second.load()
    assert as_drawing(second.pocket) == as_drawing(first.pocket)
    assert len(second.pocket.walls) > 0


@pytest.fixture
def lab(tmp_path):
    """The address of a notebook that shows the editor, in a JupyterLab of its own on loopback."""
    pytest.importorskip("jupyterlab")
    cell = nbformat.v4.new_code_cell("from bancada.problems.milling.editor import Editor\nEditor(side=4)")
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=[cell], metadata=kernel), tmp_path / "editor.ipynb")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    token = os.urandom(16).hex()
    options = [
        f"--port={port}",
        "--ip=127.0.0.1",
        "--ServerApp.port_retries=0",
        "--no-browser",
        "--allow-root",
    ]
    options += ["--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
    options += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    private = {f"JUPYTER_{kind}_DIR": str(tmp_path / kind) for kind in ("CONFIG", "DATA", "RUNTIME")}
    environment = os.environ | private | {"JUPYTER_TOKEN": token}
    server = subprocess.Popen([sys.executable, "-m", "jupyterlab", *options], cwd=tmp_path, env=environment)
    try:
        while server.poll() is None and not list((tmp_path / "RUNTIME").glob("jpserver-*.json")):
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}/lab/tree/editor.ipynb?token={token}"
    finally:
        server.terminate()
        server.wait(30)


@pytest.mark.skipif(
    not (BROWSER and os.environ.get("BANCADA_BROWSER_TESTS")), reason="set BANCADA_BROWSER_TESTS=1"
)
def test_drawing_and_solving_in_a_real_browser(lab, tmp_path):
    playwright = pytest.importorskip("playwright.sync_api")
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=BROWSER)
        page = browser.new_page(viewport={"width": 1400, "height": 1100})
        playwright.expect.set_options(timeout=60_000)
        page.goto(lab)
        playwright.expect(page.get_by_text("| Idle")).to_be_visible()
        page.locator(".jp-Cell .cm-content").first.click()
        page.keyboard.press("Control+Enter")
        for place in ("cell 1, 1", "cell 3, 3", "wall 2.5, 0"):
            page.get_by_title(place, exact=True).click()
        playwright.expect(page.get_by_text("14 cells, 17 edges")).to_be_visible()
        page.get_by_label("method").select_option("auto")
        playwright.expect(page.get_by_label("prove_up_to")).to_be_visible()
        page.get_by_role("button", name="Solve").click()
        cells = [(x, y) for x in range(4) for y in range(4) if (x, y) not in [(1, 1), (3, 3)]]
        optimum = bancada.solve(Pocket(cells, [(2, 0, 3, 0)])).objective
        playwright.expect(
            page.get_by_text(f"cost {optimum}, lower bound {optimum} (optimal)")
        ).to_be_visible()
        playwright.expect(page.locator("img.widget-image")).to_be_visible()
        page.screenshot(path=tmp_path / "editor.png")
        page.get_by_title("wall 3, 0.5", exact=True).click()
        page.get_by_role("button", name="Solve").click()
        playwright.expect(page.get_by_text("the pocket has 2 separate parts")).to_be_visible()
