"""Towns, from bitmaps as paint programs save them to city.json and a frame's budget."""

import json
import shutil
import subprocess

import numpy as np
import pytest
from PIL import Image

from conftest import DATA, ROOT, terrastride

CASE = DATA / "cases" / "town.json"
STEPS = {"west": (-1, 0), "east": (1, 0), "south": (0, 1), "north": (0, -1)}
LEGENDS = {
    "main": ["road", "house", "park"],
    "decoration": ["low", "medium", "high", "high", "low"],
    "roof": [4, 5, 9, 11],
    "floors": [1, 2, 3, 4],
    "color": None,
    "flower_beds": [True],
}


def town_text(scene, out, *arguments):
    terrastride("build", scene, "--out", out, "--set", "terrain.size_m=200", *arguments)
    return (out / "city.json").read_text()


def painted(layer):
    """What each pixel of one of the case's layers means, read without the program."""
    image = Image.open(DATA / "cases" / "town" / f"{layer}.png").convert("RGB")
    meanings = LEGENDS[layer] or ["#%02x%02x%02x" % image.getpixel((col, 0)) for col in range(4)]
    legend = {image.getpixel((col, 0)): meaning for col, meaning in enumerate(meanings)}
    pixels = [(col, row) for row in range(image.height) for col in range(image.width)][len(meanings):]
    return {pixel: legend[image.getpixel(pixel)] for pixel in pixels if image.getpixel(pixel) in legend}


def test_the_case_town_follows_its_layers_and_the_rules_of_the_thesis(tmp_path):
    layers = {name: painted(name) for name in LEGENDS}
    plan = layers["main"]
    tiles = {(tile["col"], tile["row"]): tile for tile in json.loads(town_text(CASE, tmp_path))["tiles"]}
    assert {pixel: tile["kind"] for pixel, tile in tiles.items()} == plan
    for (col, row), tile in tiles.items():
        roads = [side for side, (x, y) in STEPS.items() if plan.get((col + x, row + y)) == "road"]
        if tile["kind"] == "road":
            assert tile["road"] == {2: "inner", 3: "straight", 4: "outer"}[len(roads)]
            continue
        assert tile["decoration"] == layers["decoration"][col, row]
        if tile["kind"] == "park":
            assert sorted(tile["fences"]) == sorted(roads)
            continue
        assert not roads or tile["facing"] == roads[0]
        assert tile["flower_bed"] == ((col, row) in layers["flower_beds"])
        for key, layer in (("floors", "floors"), ("roof_turns", "roof"), ("color", "color")):
            assert tile[key] == layers[layer][col, row]


def test_every_way_of_saving_a_layer_gives_the_same_town(tmp_path):
    expected = (DATA / "city" / "version-1.json").read_text()
    forms = [
        ("PNG8:", "png", []),
        ("PNG8:", "png", ["-transparent", "black"]),
        ("PNG32:", "png", ["-transparent", "black", "-background", "red", "-alpha", "background"]),
        ("PNG48:", "png", ["-interlace", "PNG"]),
        ("PNG64:", "png", []),
        ("BMP3:", "bmp", ["-type", "TrueColor"]),
        ("BMP3:", "bmp", ["-type", "Palette", "-compress", "None"]),
        ("BMP:", "bmp", ["-type", "Palette", "-compress", "None"]),
        ("BMP3:", "bmp", ["-type", "Palette", "-compress", "RLE"]),
        ("BMP:", "bmp", ["-transparent", "black", "-type", "TrueColorAlpha"]),
    ]
    for index, (form, extension, options) in enumerate(forms):
        changes = []
        for layer in LEGENDS:
            file = tmp_path / f"{layer}{index}.{extension}"
            subprocess.run(["convert", DATA / "cases" / "town" / f"{layer}.png", *options, f"{form}{file}"], check=True)
            changes += ["--set", f"city.layers.{layer}={file}"]
        assert town_text(CASE, tmp_path / str(index), *changes) == expected, (form, options)


def test_a_stray_colour_is_refused_with_its_layer_and_pixel(tmp_path):
    shutil.copytree(DATA / "cases" / "town", tmp_path / "town")
    image = Image.open(tmp_path / "town" / "roof.png")
    image.putpixel((7, 4), (0, 255, 255))
    image.save(tmp_path / "town" / "roof.png")
    done = terrastride("build", shutil.copy(CASE, tmp_path), "--out", tmp_path / "out", status=2)
    assert "layer roof, pixel (7, 4)" in done.stderr


def test_the_shipped_town_has_no_stray_paint(tmp_path):
    kinds = {tile["kind"] for tile in json.loads(town_text(ROOT / "config" / "town.json", tmp_path))["tiles"]}
    assert kinds == {"road", "house", "park", "clock tower"}
    assert "notes" not in json.loads((tmp_path / "report.json").read_text())


@pytest.mark.parametrize("block", ["houses", "parks"])
def test_a_large_town_at_its_most_ornate_fits_a_frame(tmp_path, block):
    colours = np.array([(255, 255, 255), (0, 0, 255), (0, 255, 0)], dtype=np.uint8)
    row, col = np.indices((100, 100))
    plan = np.where((row % 4 < 2) | (col % 6 < 2), 0, 1 if block == "houses" else 2)
    plan[0, :3] = 0, 1, 2
    Image.fromarray(colours[plan]).save(tmp_path / "main.png")
    ornate = {"floors": 4, "roof_turns": 11, "decoration": "high", "flower_beds": "all"}
    city = {"layers": {"main": "main.png"}, "all": ornate}
    scene = tmp_path / "town.json"
    scene.write_text(json.dumps({"version": 1, "mode": "tour", "terrain": {"source": "flat"}, "city": city}))
    cost = json.loads(terrastride("shot", scene, "--out", tmp_path / "street.png", "--size", "160x90").stdout)
    assert 20 < cost["draws"] <= 150
    assert 50_000 < cost["triangles"] <= 750_000
