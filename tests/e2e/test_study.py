"""Studies from `play` to `results`, with the files read as a researcher's tools read them."""

import json
import os
import random
import resource
import signal
import subprocess
import time
from contextlib import contextmanager
from html.parser import HTMLParser

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from conftest import DATA, PROGRAM, ROOT, terrastride, xr_rig

SURVEY = DATA / "cases" / "town-survey.json"
NO_SSQ = ["--set", "study.before=[]", "--set", "study.after=[]"]
PLAIN = ["--set", "look.quality=low", "--set", "look.vegetation=0"]
SMALL = [*PLAIN, "--set", "terrain.size_m=200", "--set", "terrain.resolution=64"]
SIMULATED = ["--autopilot", "--display", "none"]
KEY = ["questionnaire", "stop", "id"]

# Tables 2 and 3 of the treadmill paper: a participant's five ratings in each group of digits.
ITEMS = ["enjoyable", "immersive", "fun", "realistic", "relaxing"]
RATINGS = {"ground": "36426 63557 56727 53616 56655 34434 24543 67767 36752 66735",
           "hill": "56516 47767 57637 67666 66655 34434 66436 67757 57756 67735"}


def table(folder, name):
    return pd.read_csv(folder / f"{name}.csv", keep_default_na=False, dtype={"participant": str, "stop": str})


def record(folder):
    return json.loads((folder / "run.json").read_text())


def play(out, *arguments, scene=SURVEY, **options):
    """The folders of the runs."""
    done = terrastride("play", scene, "--out", out, *arguments, **options)
    return [out / line for line in done.stdout.splitlines()]


@contextmanager
def playing(out, *arguments, scene=SURVEY):
    """The running program, and the folder of its first run."""
    command = [PROGRAM, "play", scene, "--out", out, *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            yield process, out / process.stdout.readline().strip()
        finally:
            process.kill()


def wait_for(folder, text, count=1):
    deadline = time.monotonic() + 300
    while (folder / "events.csv").read_text().count(text) < count:
        assert time.monotonic() < deadline, text
        time.sleep(0.02)


def test_the_survey_is_played_and_logged(tmp_path):
    [run] = play(tmp_path, *SIMULATED, "--participant", "P1", env={**os.environ, "LC_ALL": "de_DE.UTF-8"})
    assert run.parent == tmp_path / "P1"
    facts = record(run)
    assert facts["completed"] and facts["simulated"] and facts["display"] == "none" and facts["frames"] > 0
    assert len(facts["scene"]["study"]["stops"]) == 3

    answers = table(run, "answers")
    assert ",".join(answers.columns) == "participant,condition,time_s,questionnaire,stop,id,text,value"
    assert list(answers.questionnaire) == ["before/ssq"] * 16 + [""] * 2 + ["after/ssq"] * 16
    assert list(answers.text[16:18]) == ['Hér gæti ég slakað á, "alveg".', "'=This place holds my attention."]
    assert list(answers.stop[16:18]) == ["1", "3"]

    counts = table(run, "events").event.value_counts()
    wanted = {"question_confirmed": 34, "question_marker": 2, "survey_fade": 8, "teleport": 2, "screen_fade": 4,
              "current_stop": 3}
    assert counts[list(wanted)].to_dict() == wanted
    gaps = np.diff(table(run, "track").time_s)
    assert 0 < gaps.min() and gaps.max() < 0.1


def test_a_killed_run_loses_nothing_and_can_be_resumed(tmp_path):
    chance = random.Random(7)
    resume, kept = [], []
    for _ in range(6):
        with playing(tmp_path, *SIMULATED, *SMALL, "--speedup", "20", *resume) as (process, run):
            wait_for(run, "question_confirmed", len(kept) + 1)
            time.sleep(chance.uniform(0, 0.1))
            process.kill()
        assert record(run)["completed"] is False
        answers, events, track = (table(run, name) for name in ("answers", "events", "track"))
        logged = [f"{row.id}={row.value}" for row in answers.itertuples()]
        assert set(events.detail[events.event == "question_confirmed"]) <= set(logged)
        assert logged[:len(kept)] == kept
        assert np.isfinite(track.to_numpy(float)).all()
        assert max([0, *track.time_s]) > max([0, *events.time_s, *answers.time_s]) - 1
        resume, kept = ["--resume", run], logged
    assert kept

    changed = terrastride("play", SURVEY, *SIMULATED, *SMALL, *resume, "--set", "seed=2", status=2)
    assert "seed" in changed.stderr
    assert play(tmp_path, *SIMULATED, *SMALL, *resume) == [run]
    answers = table(run, "answers")
    assert len(answers) == 34 and not answers.duplicated(KEY).any()
    assert record(run)["completed"] and (np.diff(table(run, "track").time_s) > 0).all()
    assert "already completed" in terrastride("play", SURVEY, *SIMULATED, *SMALL, *resume, status=2).stderr


def test_ctrl_c_ends_with_a_message_and_the_rest_of_the_sitting_can_be_resumed(tmp_path):
    study = [*SIMULATED, *SMALL, *NO_SSQ, "--set", 'study.conditions=[{"name": "a"}, {"name": "b"}]']
    with playing(tmp_path, *study, "--speedup", "2", "--participant", "P2") as (process, run):
        wait_for(run, "slide_shown")
        process.send_signal(signal.SIGINT)
        assert "Interrupted" in process.stderr.read() and process.wait() == 1
    assert record(run)["ended"] == "interrupted" and table(run, "events").event.iloc[-1] == "run_end"
    runs = play(tmp_path, *study, "--resume", run)
    assert [(record(run)["condition"], record(run)["completed"]) for run in runs] == [("b", True), ("a", True)]


def test_a_disk_that_takes_no_more_is_reported_and_leaves_whole_rows(tmp_path):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (60_000, 60_000))

    done = terrastride("play", SURVEY, *SIMULATED, *SMALL, "--out", tmp_path, "--set", "study.track_hz=90",
                       status=1, preexec_fn=limit_files)
    run = tmp_path / done.stdout.strip()
    assert "disk is full" in done.stderr and "--resume" in done.stderr
    assert record(run)["completed"] is False and record(run)["ended"] == "error"
    assert (run / "track.csv").read_text().endswith("\n")
    assert record(run)["duration_s"] < table(run, "track").time_s.iloc[-1] + 1


class Tags(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.names, self.links, self.text = set(), [], ""
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        self.names.add(tag)
        self.links += [value for name, value in attrs if name in ("src", "href") or name.startswith("on")]

    def handle_data(self, data):
        self.text += data


def test_odd_ids_and_text_stay_text_and_overwrite_nothing(tmp_path):
    out = tmp_path / "out"
    odd = '<script>x</script>"&'
    slide = {"id": odd, "text": odd, "scale": [1, 2], "low": odd, "score": odd}
    study = {"stops": [{"name": odd, "tile": [4, 2], "slides": [slide]}], "conditions": [{"name": odd}]}
    ids = ["../up", "../up", "=1+1", odd]
    for participant in ids:
        play(out, *SIMULATED, *SMALL, *NO_SSQ, "--participant", participant, "--set", "title=" + odd,
             *(f"--set=study.{key}={json.dumps(value)}" for key, value in study.items()))
    [unfinished] = play(out, *SIMULATED, *SMALL, "--participant", "P5", "--seconds", "5")
    assert len(list(out.glob("*/*/run.json"))) == len(list(tmp_path.rglob("run.json"))) == 5

    terrastride("results", out)
    answers = table(out, "answers")
    assert sorted(answers.participant[answers.completed == 1]) == sorted(["../up", "../up", "'=1+1", odd])
    assert (answers.completed == 0).sum() == len(table(unfinished, "answers")) > 0
    assert table(out, "runs").analysed.sum() == 4
    page = Tags((out / "report.html").read_text())
    assert "script" not in page.names and all(link.startswith(("#", "data:image/png")) for link in page.links)
    assert odd in page.text and "unfinished" in page.text and "Simulated data" in page.text
    assert "write over" in terrastride("results", unfinished, status=2).stderr


def write_run(out, participant, condition, answers, questionnaire="after/experience", **facts):
    folder = out / participant / condition
    folder.mkdir(parents=True)
    (folder / "run.json").write_text(json.dumps({"completed": True, **facts}))
    rows = [{"participant": participant, "condition": condition, "time_s": 1, "questionnaire": questionnaire,
             "stop": "", "id": item, "text": item, "value": value} for item, value in answers.items()]
    pd.DataFrame(rows).to_csv(folder / "answers.csv", index=False)
    return folder


def assert_matches_scipy(row, a, b):
    t = stats.ttest_rel(b, a)
    plain = len(set(abs(b - a)) - {0}) == len(a) <= 50
    w = stats.wilcoxon(b, a, method="exact" if plain else "approx")
    ranks = stats.rankdata(abs(b - a)[b != a])
    wanted = {"n": len(a), "mean_a": a.mean(), "sd_b": b.std(ddof=1), "t": t.statistic, "p": t.pvalue,
              "ci_low": t.confidence_interval().low, "cohen_dz": (b - a).mean() / (b - a).std(ddof=1),
              "wilcoxon_w": w.statistic, "wilcoxon_p": w.pvalue,
              "rank_biserial": (ranks * np.sign(b - a)[b != a]).sum() / ranks.sum()}
    assert row[list(wanted)].to_dict() == pytest.approx(wanted, rel=1e-8, abs=1e-12)


@pytest.mark.filterwarnings("ignore:Sample size too small")
def test_the_statistics_match_scipy_on_the_papers_ratings(tmp_path):
    ratings = {name: np.array([list(map(int, row)) for row in rows.split()]) for name, rows in RATINGS.items()}
    for condition, rows in ratings.items():
        for number, row in enumerate(rows):
            write_run(tmp_path, f"P{number}", condition, dict(zip(ITEMS, row)))
        write_run(tmp_path, "robot", condition, dict.fromkeys(ITEMS, 1), simulated=True)
    (write_run(tmp_path, "P99", "hill", {"fun": 1}) / "answers.csv").write_text("not a table\n")
    assert "P99" in terrastride("results", tmp_path).stderr
    comparisons = table(tmp_path, "comparisons").set_index("measure")
    assert set(comparisons.condition_a) == {"ground"} and list(comparisons.index) == ITEMS
    for column, item in enumerate(ITEMS):
        assert_matches_scipy(comparisons.loc[item], ratings["ground"][:, column], ratings["hill"][:, column])


def test_the_statistics_match_scipy_on_random_ratings(tmp_path):
    values = np.random.default_rng(3).integers(-400, 400, (2, 14, 30))
    for condition, rows in zip("ab", values):
        for number, row in enumerate(rows):
            write_run(tmp_path, f"P{number}", condition, {f"q{index}": value for index, value in enumerate(row)})
    terrastride("results", tmp_path)
    comparisons = table(tmp_path, "comparisons")
    for index in range(30):
        assert_matches_scipy(comparisons.iloc[index], values[0, :, index], values[1, :, index])


@pytest.mark.parametrize("name, runs, items, options", [
    ("streets", 1, 2 * (16 + 8) + 12, []),
    ("city-on-hill", 2, 2 * 16 + 5, ["--set", "study.duration_s=20"]),
    ("swimming", 1, 2 * 16 + 8, ["--set", "study.duration_s=20"])])
def test_each_ready_study_goes_from_play_to_scores(tmp_path, name, runs, items, options):
    scene = ROOT / "config" / f"study-{name}.json"
    terrastride("check", scene)
    folders = play(tmp_path, *SIMULATED, *PLAIN, *options, scene=scene)
    assert [(record(run)["completed"], len(table(run, "answers"))) for run in folders] == [(True, items)] * runs
    for run in folders:
        track = table(run, "track")
        if "speed_kmh" in track:
            assert track.speed_kmh.max() > 0
            assert (np.interp(table(run, "answers").time_s, track.time_s, track.speed_kmh) == 0).all()

    terrastride("results", tmp_path)
    answers, scores = table(tmp_path, "answers"), table(tmp_path, "scores")
    items = answers.value[answers.questionnaire == "after/ssq"].to_numpy()[:16]
    nausea = scores.score[(scores.questionnaire == "after/ssq") & (scores.scale == "nausea")].iloc[0]
    assert nausea == pytest.approx(9.54 * items[[0, 5, 6, 7, 8, 14, 15]].sum())


def test_the_autopilot_finishes_in_a_window(tmp_path, screen):
    [run] = play(tmp_path, "--autopilot", "--display", "window", "--speedup", "100", *SMALL)
    assert record(run)["completed"] and record(run)["display"] == "window" and len(table(run, "answers")) == 34
    assert np.diff(table(run, "track").time_s).max() < 0.1


def test_a_question_is_answered_with_the_mouse(tmp_path, screen):
    scene = tmp_path / "one.json"
    study = {"before": [{"name": "mine", "slides": [{"id": "q", "text": "How is it?", "scale": [1, 5]}]}]}
    scene.write_text(json.dumps({"version": 1, "mode": "tour", "terrain": {"source": "flat"}, "study": study}))
    with playing(tmp_path, "--display", "window", "--speedup", "4", *SMALL, scene=scene) as (process, run):
        wait_for(run, "slide_shown")
        window = subprocess.check_output(["xdotool", "search", "--name", "Terrastride"], text=True).split()[0]
        deadline = time.monotonic() + 300
        while "question_confirmed" not in (run / "events.csv").read_text():
            assert time.monotonic() < deadline
            # The slider's right end, and then the button, in a window of 1280 x 720.
            for x, y in ((805, 535), (640, 635)):
                subprocess.run(["xdotool", "mousemove", "--window", window, str(x), str(y), "click", "1"], check=True)
                time.sleep(0.7)
        assert list(table(run, "answers").value) == [5]
        assert not record(run)["simulated"]


def test_the_autopilot_finishes_in_the_headset(tmp_path):
    stops = [{"tile": [4, 2]}, {"tile": [9, 2], "slides": [{"id": "q", "text": "How is it?", "scale": [1, 5]}]}]
    done = xr_rig([], "play", SURVEY, "--autopilot", "--display", "xr", "--out", tmp_path, *SMALL, *NO_SSQ,
                  "--set", "study.stops=" + json.dumps(stops))
    [run] = [file.parent for file in tmp_path.glob("*/*/run.json")]
    assert str(run) in done.stdout
    assert record(run)["completed"] and record(run)["display"] == "xr" and len(table(run, "answers")) == 1
    assert np.diff(table(run, "track").time_s).max() < 0.1


def test_a_headset_is_never_sped_up(tmp_path):
    assert "headset" in terrastride("play", SURVEY, "--display", "xr", "--speedup", "2", status=2).stderr
