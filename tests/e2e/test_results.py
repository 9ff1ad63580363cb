"""`results` must not mislead: unlike runs stay apart, and whatever is damaged is named and kept out of the tests."""

import json
import shutil
import subprocess
import time

import pytest
from PIL import Image

from conftest import DATA, terrastride
from test_study import NO_SSQ, SIMULATED, SMALL, SURVEY, Tags, play, playing, record, table, wait_for
from window_driver import running

FIVE, HUNDRED = (DATA / "cases" / f"scale-{name}.json" for name in ("1-5", "0-100"))
TWO_CONDITIONS = ["--set", 'study.conditions=[{"name": "a"}, {"name": "b", "set": {"look.haze": 1}}]']


def run_as(participant, out, *arguments, scene=FIVE):
    return play(out, *SIMULATED, *SMALL, "--participant", participant, *arguments, scene=scene)


def said_everywhere(out, *phrases):
    """Gathers the results, and requires each phrase on the terminal, in a table and in the report."""
    terminal = terrastride("results", out).stderr
    for text in (terminal, " ".join(table(out, "notes").note), Tags((out / "report.html").read_text()).text):
        assert [phrase for phrase in phrases if phrase not in text] == [], text


def variants(out):
    return table(out, "runs").groupby("participant").variant.agg(lambda column: "".join(map(str, column))).to_dict()


def as_released(run):
    """Takes from a log what version 0.1.0 did not write, and a key, as if that had been added since."""
    facts = record(run)
    del facts["checksum"], facts["files"], facts["scene"]["look"]["wind"]
    (run / "run.json").write_text(json.dumps(facts))


@pytest.mark.parametrize("released", [False, True])
def test_runs_on_two_scales_are_tested_apart(tmp_path, released):
    for number, scene in enumerate([HUNDRED, FIVE, FIVE, HUNDRED, FIVE]):
        [run] = run_as(f"P{number}", tmp_path, scene=scene)
        if released and number < 4:
            as_released(run)
    said_everywhere(tmp_path, 'scale of the question "rested": [0, 100] against [1, 5]', '"Ease" and "ease"')
    assert variants(tmp_path) == {"P0": "2", "P1": "1", "P2": "1", "P3": "2", "P4": "1"}
    assert "[0, 100]" in table(tmp_path, "runs").differences[0]
    answers, tests = table(tmp_path, "answers"), table(tmp_path, "comparisons").query("measure == 'rested'")
    before = answers.query("id == 'rested' and questionnaire == 'before/mood'").groupby("variant").value
    assert list(tests.n) == [3, 2] and list(tests.mean_a) == pytest.approx(list(before.mean()))

    terrastride("results", tmp_path, "--pool", "study")
    assert set(table(tmp_path, "comparisons").n) == {3, 2}


def test_one_scene_that_changes_a_scale_is_not_tested_across_it(tmp_path):
    after = [{"name": "mood", "slides": [{"id": "rested", "text": "Rested?", "scale": [0, 100], "score": "ease"}]}]
    change = ["--set", "study.after=" + json.dumps(after)]
    assert "another scale after" in terrastride("check", FIVE, *change).stderr
    for participant in ("P1", "P2"):
        run_as(participant, tmp_path, *change)
    said_everywhere(tmp_path, '"mood/rested" has more than one scale', '"mood/ease" has more than one scale')
    assert table(tmp_path, "comparisons").empty


def test_a_repainted_layer_or_another_key_is_unlike_and_a_moved_scene_is_not(tmp_path):
    out, moved = tmp_path / "out", tmp_path / "moved"
    shutil.copytree(SURVEY.parent / "town", moved / "town")
    scene, layer = moved / SURVEY.name, moved / "town" / "main.png"
    scene.write_bytes(json.dumps(json.loads(SURVEY.read_text()), indent="\t").replace("\n", "\r\n").encode())
    picture = Image.open(layer).convert("RGBA")
    picture.save(layer, compress_level=0)

    as_released(*run_as("P1", out, *NO_SSQ, scene=SURVEY))
    [first], [second] = run_as("P2", out, *NO_SSQ, scene=SURVEY), run_as("P3", out, *NO_SSQ, scene=scene)
    assert record(first)["checksum"] == record(second)["checksum"]
    [unfinished] = run_as("P3", tmp_path / "other", *NO_SSQ, "--seconds", 1, scene=scene)
    picture.putpixel((4, 4), picture.getpixel((4, 2)))
    picture.save(layer)
    same = [*SIMULATED, *SMALL, *NO_SSQ]
    assert "main.png" in terrastride("play", scene, *same, "--resume", unfinished, status=2).stderr
    terrastride("play", SURVEY, *same, "--resume", unfinished)
    warned = terrastride("play", scene, *same, "--participant", "P4", "--out", out).stderr
    assert "unlike" in warned and "main.png" in warned
    run_as("P5", out, *NO_SSQ, "--set", "look.volume=0.5", scene=SURVEY)

    said_everywhere(out, 'city.layers.main: the file "main.png" with checksum', "look.volume: 0.5 against 1",
                    "by name alone")
    assert variants(out) == {"P1": "1", "P2": "1", "P3": "1", "P4": "2", "P5": "3"}
    assert "look.volume" in terrastride("results", out, "--pool", "look.volume").stderr
    assert variants(out)["P5"] == "1"
    assert "no scene key" in terrastride("results", out, "--pool", "look.vol", status=2).stderr


def test_conditions_differ_on_purpose_and_a_participant_stays_with_their_pair(tmp_path):
    edited = [TWO_CONDITIONS[0], TWO_CONDITIONS[1].replace('haze": 1', 'haze": 0.9')]
    for participant, conditions in (("P1", edited), ("P2", TWO_CONDITIONS), ("P3", TWO_CONDITIONS)):
        run_as(participant, tmp_path, "--set", "study.tutorial=true", *conditions)
    said_everywhere(tmp_path, "look.haze: 0.9 against 1")
    assert variants(tmp_path) == {"P1": "22", "P2": "11", "P3": "11"}
    assert set(table(tmp_path, "comparisons").query("condition_a != condition_b").n) == {2}


def test_damage_is_named_and_kept_out_of_the_tests_and_nothing_vanishes(tmp_path):
    runs = [run_as(f"P{number}", tmp_path, scene=SURVEY)[0] for number in range(6)]
    (runs[0] / "run.json").unlink()
    (runs[1] / "events.csv").write_text("")
    lines = (runs[2] / "answers.csv").read_text().splitlines(keepends=True)
    (runs[2] / "answers.csv").write_text("".join(lines[:-1]))
    lines = (runs[3] / "answers.csv").read_text().splitlines(keepends=True)
    (runs[3] / "answers.csv").write_text("".join([*lines[:-1], lines[-1][:-2] + "9\n"]))

    said_everywhere(tmp_path, f"{runs[0]}/run.json: it is missing", f"{runs[1]}/events.csv: it is empty",
                    f"{runs[2]}/answers.csv: it is cut short", '"after/ssq/burping", 9, is not on its scale of 0 to 3')
    assert list(table(tmp_path, "runs").analysed) == [0, 0, 0, 1, 1, 1]
    answers, scores = table(tmp_path, "answers"), table(tmp_path, "scores")
    assert len(answers) == 6 * 34 - 1
    assert answers[answers.value == 9].query("id == 'burping'")[["analysed", "left_out"]].values.tolist() == [
        [0, "off_scale"]]
    assert set(scores.questionnaire[scores.participant == "P3"]) == {"before/ssq"}
    assert set(table(tmp_path, "comparisons").n) == {2}


def test_after_escape_and_resume_the_ratings_and_the_summary_are_of_the_whole_workout(tmp_path, screen):
    (tmp_path / "walk.csv").write_text("duration_s,speed_kmh,incline_pct\n600,6,0\n")
    scene, out = tmp_path / "walk.json", tmp_path / "out"
    study = {"after": [{"name": "m", "slides": [{"id": "fun", "text": "Fun?", "scale": [1, 5], "score": "joy"}]}]}
    scene.write_text(json.dumps({"version": 1, "mode": "treadmill", "terrain": {"source": "flat", "resolution": 64},
                                 "route": {"workout": "walk.csv"}, "look": {"quality": "low", "vegetation": 0},
                                 "study": study}))
    with playing(out, "--autopilot", "--display", "window", "--speedup", "20", scene=scene) as (process, run):
        wait_for(run, "activity_start")
        while not (table(run, "track").distance_m > 20).any():
            assert process.poll() is None
            time.sleep(0.1)
        subprocess.run(["xdotool", "mousemove", "300", "300", "key", "Escape"], check=True)
        assert process.wait(300) == 0
    assert not record(run)["completed"] and len(table(run, "answers")) == 1
    said_everywhere(out, "cut short")
    assert list(table(out, "scores").left_out) == ["cut_short"]

    assert play(out, *SIMULATED, "--resume", run, scene=scene) == [run]
    whole, aborted = (json.loads((folder / "summary.json").read_text()) for folder in (run, run / "attempt-1"))
    assert record(run)["completed"] and whole["distance_m"] == pytest.approx(1000, abs=15)
    assert aborted["distance_m"] < 900 and (run / "attempt-1" / "activity.fit").exists()
    said_everywhere(out, "taken up again")
    rows = table(out, "answers")[["completed", "analysed", "left_out"]].values.tolist()
    assert rows == [[0, 0, "earlier_attempt"], [1, 1, ""]]


def test_a_condition_played_alone_takes_its_place_and_a_doubtful_id_is_told(tmp_path):
    def errors_of(participant, condition, status=0):
        return terrastride("play", FIVE, *SIMULATED, *SMALL, *TWO_CONDITIONS, "--out", tmp_path, "--participant",
                           participant, "--condition", condition, status=status).stderr

    assert "Warning" not in errors_of("P1", "b") + errors_of("P1", "a")
    first, second = sorted((tmp_path / "P1").iterdir())
    assert record(first)["condition_order"] == ["b"] and record(second)["condition_order"] == ["b", "a"]
    # As version 0.1.0 logged it.
    (second / "run.json").write_text(json.dumps({**record(second), "condition_order": ["a"]}))
    assert "already used" in errors_of("P1", "a")
    assert '"p 1" differs from the earlier "P1"' in errors_of("p 1", "a")
    for empty in ("", "  ", "\u00a0"):
        assert "the id is empty" in errors_of(empty, "a", status=2)

    said_everywhere(tmp_path, '"P1" and "p 1" differ only in case')
    assert list(table(tmp_path, "runs").position) == [1, 2, 2, 1]
    assert "repeated" in set(table(tmp_path, "notes").kind)


def test_the_launcher_asks_a_study_for_an_id_and_tells_of_a_doubtful_one(tmp_path, screen):
    terrastride("play", FIVE, "--display", "none", "--seconds", 0.1, "--participant", "P1")
    with running(tmp_path) as app:
        assert app["participant note"] == ""
        app.click("Open a file")
        app.choose_file(FIVE)
        app.expect("participant note", "needs the participant's id")
        for typed, words in (("P1", "already used"), ("p01", "differs from"), (" ", "empty")):
            app.type("participant", typed)
            app.expect("participant note", words)
        app.click("Play")
        assert app["scene"] == "Pool" and "status" not in app.state()
