"""The report, read back by other programs: a browser, an HTML parser and Poppler."""

import base64
import json
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest

import constructions
from constructions import EXAMPLES, Design, Document, example
from constructions.editing.renaming import renamed
from constructions.reporting import Report
from geodesign import GeoDesignError, __version__
from ui.sharing import html_report, report

pytestmark = pytest.mark.usefixtures("qapp")
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler's pdftotext is not installed")

FIXED = "balanced-rr-fixed-pivot"
WITH_STRENGTH = (FIXED, "cam", "counterweights", "stacked-sarrus", "balancing-body", "four-bar")
"""Checking every example would take minutes; benchmarks/strength.py does."""
MARKUP = "</title></script><script>document.title='run'</script><img src=x onerror=alert(1)> &amp; {{ 7*7 }} ../ Жø"
OFF_THE_NETWORK = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND",
]


class Parsed(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data

    def values(self, *names):
        return [attributes[name] for _, attributes in self.tags for name in names if name in attributes]

    @property
    def drawings(self):
        return [ElementTree.fromstring(base64.b64decode(source.partition(",")[2])) for source in self.values("src")]


def pdf_pages(path):
    output = subprocess.run(["pdftotext", "-raw", "-enc", "UTF-8", path, "-"], capture_output=True, check=True)
    # Qt writes a faded stroke of no length as an empty path, which Poppler remarks on and passes over.
    assert [line for line in output.stderr.splitlines() if b"No current point in closepath" not in line] == []
    return [squeezed(page) for page in output.stdout.decode().split("\f")[:-1]]


def squeezed(text):
    return "".join(text.split())


def marked_up():
    design = example("counterweights")
    document = renamed(design, "rocker", "<i>a & b")[0]
    edits = {("title",): MARKUP, ("steps", 0, "title"): MARKUP, ("steps", 0, "text"): MARKUP + "\x00\x1b"}
    return design.revised(document.edited(edits))


@pytest.fixture
def few_frames(monkeypatch):
    monkeypatch.setattr(
        html_report, "frames_to_save", lambda link_poses: [0, len(link_poses) // 2, len(link_poses) - 1]
    )


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if program is None:
        pytest.skip("Chromium is not installed")
    root = hasattr(os, "geteuid") and os.geteuid() == 0
    with pytest.importorskip("playwright.sync_api").sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=program, args=OFF_THE_NETWORK, chromium_sandbox=not root)
        yield browser
        browser.close()


@pytest.fixture
def opened(browser):
    """Opens a file. In the end nothing else must have been asked for, and nothing have gone wrong."""
    contexts, trouble = [], []

    def opened(path, width=1366, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": 768}, offline=True, **options))
        page = contexts[-1].new_page()
        own = (path.as_uri(), "data:", "blob:")
        page.on("request", lambda request: request.url.startswith(own) or trouble.append(request.url))
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda what: trouble.append(str(what)))
        page.goto(path.as_uri())
        return page

    yield opened
    for context in contexts:
        context.close()
    assert trouble == []


@pytest.fixture(scope="module")
def four_bar(qapp, tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "four bar ü.html"
    report(example("counterweights"), path)
    return path


def test_the_steps_follow_the_buttons_the_list_and_the_keys(opened, four_bar):
    page, titles = opened(four_bar), [step.title for step in example("counterweights").steps]

    def shown():
        [figure] = page.locator(".step:visible img").all()
        number = int(page.inner_text("#count").split("/")[0])
        assert figure.get_attribute("alt").endswith(f" {number}")
        assert page.inner_text("#caption h3") == f"{number}. {titles[number - 1]}"
        return number

    keys = ("ArrowLeft", "ArrowRight", "ArrowRight", "ArrowLeft")
    assert [page.keyboard.press(key) or shown() for key in keys] == [1, 2, 3, 2]
    buttons = ("Last step", "Next step", "Previous step", "First step", "Next step", titles[3])
    assert [page.get_by_role("button", name=n).click(force=True) or shown() for n in buttons] == [6, 6, 5, 1, 2, 4]
    assert [page.keyboard.press(key) or shown() for key in ("End", "Home")] == [6, 1]
    page.clock.install()
    page.focus("#walk")
    page.keyboard.press("Space")
    page.clock.run_for(60_000)
    assert (shown(), page.inner_text("#walk")) == (6, "Play")


def test_the_motion_plays_and_the_plots_cursors_follow_it(opened, four_bar):
    page = opened(four_bar)

    def cursor(position):
        page.fill("#position", str(position))
        return page.locator(".cursor").first.bounding_box()["x"]

    start, quarter, end = cursor(0), cursor(18), cursor(72)
    assert (quarter - start) / (end - start) == pytest.approx(0.25, abs=0.005)
    page.locator(".cursor").first.scroll_into_view_if_needed()
    page.mouse.click(quarter + 1, page.locator(".cursor").first.bounding_box()["y"] + 20)
    assert page.inner_text("#readout") == "input 90°"
    before = page.locator("#screen").screenshot()
    page.press("#position", "ArrowRight")
    assert (page.inner_text("#readout"), page.inner_text("#count")) == ("input 95°", "1 / 6")
    assert page.locator("#screen").screenshot() != before
    page.click("#run")
    page.locator("#readout", has_not_text="input 95°").wait_for()
    page.click("#run")
    assert page.inner_text("#run") == "Play"
    assert page.evaluate("[...document.images].every(image => image.complete && image.naturalWidth > 0)")


def test_the_verdict_and_the_parts_are_those_of_the_tables_and_of_an_export(opened, four_bar, tmp_path):
    page = opened(four_bar, width=400)
    verdict = page.inner_text("#verdict")
    assert "Force balanced; a moment remains" in verdict
    assert "bare 2222 N" in verdict  # the reference table's crank-rocker
    constructions.export(example("counterweights"), tmp_path)
    listing = json.loads((tmp_path / "parts.json").read_bytes())
    rows = [row.split("\t")[1:] for row in page.locator("#cut tbody tr").all_inner_texts()]
    assert [(row[0].strip(), row[2], float(row[5])) for row in rows] == [
        (part["file"], part["material"], pytest.approx(part["mass"] / part["quantity"] * 1e3, abs=0.05))
        for part in listing["parts"]
    ]
    counts = page.locator("#hardware td:nth-child(3)").all_inner_texts()
    assert sum(map(int, counts)) == sum(piece["kind"] != "mass" for piece in listing["hardware"] + listing["uncounted"])
    assert "Nothing new collides" in page.inner_text("#stack")
    assert page.evaluate("document.documentElement.scrollWidth") <= 400


def test_without_scripts_every_step_shows(opened, four_bar):
    page = opened(four_bar, java_script_enabled=False)
    assert (page.locator(".step figcaption:visible").count(), page.locator("button:visible").count()) == (6, 0)


@pytest.mark.usefixtures("few_frames")
def test_markup_stays_text_in_the_browser(opened, tmp_path):
    report(marked_up(), path := tmp_path / "a.html")
    page = opened(path)
    page.fill("#position", "1")
    assert (page.title(), page.inner_text("h1"), page.inner_text("#caption h3")) == (MARKUP, MARKUP, f"1. {MARKUP}")
    assert "<i>a & b" in page.inner_text("#cut")
    assert (page.locator("i").count(), page.locator("script").count()) == (0, 2)
    assert any("<i>a & b" in "".join(drawing.itertext()) for drawing in Parsed(path).drawings)


@needs_poppler
def test_the_pdf_has_numbered_pages_with_every_part_of_the_report_and_markup_as_text(tmp_path):
    report(marked_up(), path := tmp_path / "a.PDF")
    pages = pdf_pages(path)
    assert len(pages) >= 6
    assert all(f"GeoDesign{__version__}{number}" in page for number, page in enumerate(pages, 1))
    assert squeezed(MARKUP) in pages[0]
    wanted = ["Force balanced", "2222 N", "input 120°", "Shaking moment, N·m", "Joint forces", "Nothing new collides"]
    wanted += ["crank-counterweight.dxf", "<i>a & b", "bolt M5", "Crank length"]
    assert [text for text in wanted if squeezed(text) not in "".join(pages)] == []


@needs_poppler
def test_a_text_longer_than_a_page_loses_no_word(tmp_path):
    design, words = example("pole"), [f"w{number}x" for number in range(3000)]
    report(design.revised(design.document.edited({("steps", 1, "text"): " ".join(words)})), tmp_path / "a.pdf")
    assert re.findall(r"w\d+x", "".join(pdf_pages(tmp_path / "a.pdf"))) == words


@pytest.mark.usefixtures("few_frames")
@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_has_a_report_of_both_kinds_that_refers_to_nothing_outside(
    name, tmp_path, gallery_example, monkeypatch
):
    design = gallery_example(name)
    if name not in WITH_STRENGTH:
        monkeypatch.setattr(Report, "_checked", "")
    report(design, tmp_path / "a.html")
    report(design, tmp_path / "a.pdf")
    page = Parsed(tmp_path / "a.html")
    assert [link for link in page.values("src", "href") if not link.startswith(("data:", "#"))] == []
    assert {link[1:] for link in page.values("href") if link[0] == "#"} <= set(page.values("id"))
    assert len(page.drawings) >= len(design.steps)
    assert [step.title for step in design.steps if design.text(step) not in page.text] == []
    assert ("motion" in page.values("id")) == bool(design.links)
    assert not re.search(r"\b(nan|None)\b", page.text.partition('{"cursors"')[0])
    if shutil.which("pdftotext"):
        text = "".join(pdf_pages(tmp_path / "a.pdf"))
        assert [step.title for step in design.steps if squeezed(step.title) not in text] == []


@pytest.mark.usefixtures("few_frames")
@pytest.mark.parametrize(
    ("design", "words", "moves"),
    [
        (lambda: example(FIXED, {"k": 0.5}), "k must be below zero", False),
        (lambda: example("pole"), "nothing moves", False),
        (lambda: Design(Document.of({})), "nothing moves", False),
        (lambda: example("four-bar", {"drive.link": "rocker"}), "Warnings", True),
    ],
    ids=["undefined", "no mechanism", "empty", "cannot go round"],
)
def test_a_design_without_loads_says_why(design, words, moves, tmp_path):
    report(design(), tmp_path / "a.html")
    report(design(), tmp_path / "a.pdf")
    page = Parsed(tmp_path / "a.html")
    assert ("No verdict" in page.text, words in page.text, "film" in page.values("id")) == (True, True, moves)
    if shutil.which("pdftotext"):
        assert squeezed(words) in pdf_pages(tmp_path / "a.pdf")[0]


def test_another_kind_of_file_is_refused(tmp_path):
    with pytest.raises(GeoDesignError, match=r"\.html or \.pdf"):
        report(example("pole"), tmp_path / "a.docx")
    assert list(tmp_path.iterdir()) == []
