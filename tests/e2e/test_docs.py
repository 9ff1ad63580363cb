"""Every command that the docs show is run, in their order, and every link is followed."""

import json
import re
import shlex
import subprocess

import pytest

from conftest import PROGRAM, ROOT, real_data, terrastride
from window_driver import running

PAGES = sorted([ROOT / "README.md", ROOT / "models" / "README.md", *ROOT.glob("docs/*.md")])


def commands_of(page):
    text = page.read_text().replace("\\\n", " ")
    return [shlex.split(line, comments=True)
            for line in re.findall(r"^(?:    )?(?:build/)?((?:terrastride|cp) .*)$", text, re.MULTILINE)]


def lay_out_what_the_pages_assume(folder, page):
    (folder / "config").symlink_to(ROOT / "config")
    (folder / "models").mkdir()
    (folder / "models" / "terrain.gan").symlink_to(ROOT / "models" / "terrain.gan")
    points = "".join(f'<trkpt lat="{45 + step / 1000}" lon="6"><ele>{step}</ele></trkpt>' for step in range(8))
    (folder / "my-race.gpx").write_text(f"<gpx><trk><trkseg>{points}</trkseg></trk></gpx>")
    if page.name == "studies.md":
        (folder / "light.json").write_text(re.search(r"```json\n(.*?)```", page.read_text(), re.DOTALL)[1])
    if any("train" in words for words in commands_of(page)):
        for part in ("train", "validation"):
            (folder / "tiles" / part).mkdir(parents=True)
            for tile in sorted(real_data(f"dem/{part}").glob("*.png"))[:3]:
                (folder / "tiles" / part / tile.name).symlink_to(tile)


def shortened(words, folder):
    """With nobody to play and no hours to train, but otherwise as written."""
    words = [word.replace("/tmp/", f"{folder}/").replace("$PWD", str(folder)) for word in words[1:]]
    if words[0] == "play":
        words += [] if "--display" in words else ["--display", "none"]
        words += [] if "--autopilot" in words else ["--autopilot"]
        words += ["--seconds", "1"]
    if words[0] == "train" and "--measure" not in words:
        words += ["--set", "landform.steps=1", "--set", "detail.steps=1", "--set", "crops=50"]
    return words


@pytest.mark.parametrize("page", [page for page in PAGES if commands_of(page)], ids=lambda page: page.name)
def test_its_commands_run(page, tmp_path, request):
    lay_out_what_the_pages_assume(tmp_path, page)
    for words in commands_of(page):
        if words[0] == "cp":
            subprocess.run(words, cwd=tmp_path, check=True)
        elif words[1] == "edit":
            request.getfixturevalue("screen")
            with running(tmp_path, *words[1:]) as app:
                app.expect("title", "Terrastride editor")
        elif "ble" in words or words[1] == "scan":
            done = subprocess.run([PROGRAM, *shortened(words, tmp_path)], cwd=tmp_path, capture_output=True, text=True)
            assert done.returncode in (0, 1) and "Bluetooth" in done.stdout + done.stderr, words
        else:
            terrastride(*shortened(words, tmp_path), cwd=tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_its_links_lead_somewhere_and_its_scenes_are_json(page):
    text = page.read_text()
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
    for scene in re.findall(r'```json\n(\{\n  "version".*?)```', text, re.DOTALL):
        assert json.loads(scene)["version"] == 1


def test_the_source_files_that_the_pages_name_exist():
    sources = [path.as_posix() for folder in ("src", "tests") for path in (ROOT / folder).rglob("*.[ch]pp")]
    named = {name for page in PAGES for name in re.findall(r"`([\w/]+\.[ch]pp)`", page.read_text())}
    assert len(named) > 50
    assert [name for name in named if not any(source.endswith("/" + name) for source in sources)] == []
