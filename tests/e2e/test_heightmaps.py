"""Heightmaps that other programs wrote come in as they are, and ours go out as the engines need them."""

import json
import struct
import zipfile
import zlib

import numpy as np
import pytest
from PIL import Image, TiffImagePlugin

from conftest import real_data, terrastride

ROWS, COLS = np.mgrid[:33, :33]
LAND = (3 * ROWS + COLS + 5 * np.sin(COLS / 3)).round()


def build(tmp_path, file, *arguments, **terrain):
    """Builds a scene of just this heightmap, and gives its heights and report."""
    scene = tmp_path / "scene.json"
    terrain = {"source": "file", "file": file.name, "resolution": 33, **terrain}
    scene.write_text(json.dumps({"version": 1, "mode": "tour", "terrain": terrain}))
    terrastride("build", scene, "--out", tmp_path / "out", *arguments)
    return np.load(tmp_path / "out" / "heights.npy"), json.loads((tmp_path / "out" / "report.json").read_text())


def check(file):
    return json.loads(terrastride("check", file).stdout)


def save_geotiff(file, heights, scale, keys, top=0.0, no_data=None, **options):
    tags = TiffImagePlugin.ImageFileDirectory_v2()
    directory = [1, 1, 0, len(keys)] + [item for key in sorted(keys) for item in (key, 0, 1, keys[key])]
    for tag, kind, value in [(33550, 12, (scale, scale, 0.0)), (33922, 12, (0.0, 0.0, 0.0, 0.0, top, 0.0)),
                             (34735, 3, tuple(directory)), (42113, 2, no_data)]:
        if value is not None:
            tags[tag] = value
            tags.tagtype[tag] = kind
    Image.fromarray(heights.astype("f4")).save(file, tiffinfo=tags, **options)


@pytest.mark.parametrize("dtype, order", [("<f4", "C"), (">f8", "F"), ("<i2", "F"), ("u1", "C"), (">i8", "C")])
def test_numpy_arrays_keep_their_values_and_their_north(tmp_path, dtype, order):
    file = tmp_path / "Höhe.npy"
    np.save(file, LAND.astype(dtype, order=order))
    heights, report = build(tmp_path, file, file_cell_m=8)
    assert np.allclose(heights, LAND, atol=1e-3)
    assert report["cell_m"] == 8


@pytest.mark.parametrize("mode", ["I;16", "L", "RGB", "RGBA", "P"])
def test_grey_pictures_span_the_scenes_range(tmp_path, mode):
    file = tmp_path / "land.PNG"
    wide = mode == "I;16"
    picture = Image.fromarray((LAND * 257).astype("u2")) if wide else Image.fromarray(LAND.astype("u1")).convert(mode)
    picture.save(file, "PNG")
    heights, _ = build(tmp_path, file, file_cell_m=8, file_range_m=[-100, 410])
    assert np.allclose(heights, 2 * LAND - 100, atol=0.01 if wide else 1.01)


def test_terraces_of_eight_bits_are_rounded_off(tmp_path):
    Image.fromarray((COLS // 4).astype("u1")).save(tmp_path / "steps.png")
    heights, _ = build(tmp_path, tmp_path / "steps.png", file_cell_m=8)
    assert np.diff(heights[16, 4:-4]) == pytest.approx(0.25, abs=0.1)


@pytest.mark.parametrize("compression", [None, "tiff_lzw", "tiff_adobe_deflate"])
def test_a_geotiff_has_its_voids_filled(tmp_path, compression):
    holed = LAND - 40
    holed[10, 20] = -500
    save_geotiff(tmp_path / "land.tif", holed, 8.0, {1024: 1}, no_data="-500", compression=compression)
    heights, report = build(tmp_path, tmp_path / "land.tif")
    assert np.allclose(heights, LAND - 40, atol=0.8)
    assert report["cell_m"] == 8


@pytest.mark.parametrize("keys, scale, top, cell_m, unit_m", [
    ({1024: 1, 3076: 9002}, 30.0, 0.0, 9.144, 0.3048),
    ({1024: 1, 3076: 9002, 4099: 9001}, 30.0, 0.0, 9.144, 1),
    ({1024: 1, 3072: 3857}, 20.0, 8399738.0, 10, 1),  # Web Mercator doubles lengths at 60 degrees
    ({1024: 2}, 1 / 3600, 60.0, 15.5, 1),
])
def test_a_geotiffs_units_are_honoured(tmp_path, keys, scale, top, cell_m, unit_m):
    save_geotiff(tmp_path / "land.tif", LAND, scale, keys, top)
    _, report = build(tmp_path, tmp_path / "land.tif")
    assert report["cell_m"] == pytest.approx(cell_m, rel=0.002)
    assert check(tmp_path / "land.tif")["max_m"] == pytest.approx(LAND.max() * unit_m, rel=1e-4)


@pytest.mark.parametrize("name", ["map.png", "map.tif"])
def test_a_map_in_colour_is_refused(tmp_path, name):
    Image.new("RGB", (8, 8), (20, 140, 60)).save(tmp_path / name)
    assert "in colour" in terrastride("check", tmp_path / name, status=2).stderr


def test_a_huge_picture_is_refused_from_its_header(tmp_path):
    def chunk(body):
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    header = chunk(b"IHDR" + struct.pack(">IIBBBBB", 60000, 60000, 16, 0, 0, 0, 0))
    (tmp_path / "huge.png").write_bytes(b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT" + zlib.compress(b"\0")))
    assert "the limit is" in terrastride("check", tmp_path / "huge.png", status=2).stderr


def test_the_engines_figures_give_the_heights_back(tmp_path):
    np.save(tmp_path / "land.npy", LAND - 30)
    exports = [word for engine in ("unreal", "unity", "godot") for word in ("--export", engine)]
    heights, _ = build(tmp_path, tmp_path / "land.npy", *exports, file_cell_m=8)
    corners = pytest.approx(heights[::32, ::32], abs=0.01)

    def figures(engine):
        return json.loads((tmp_path / "out" / engine / "heightmap.json").read_text())[engine]

    unreal = figures("unreal")
    levels = np.array(Image.open(tmp_path / "out" / "unreal" / "heightmap.png"), float)[::126, ::126]
    assert ((levels - 32768) / 128 * unreal["scale_z"] + unreal["location_z_cm"]) / 100 == corners
    assert unreal["scale_x"] * 126 == pytest.approx(25600)

    unity = figures("unity")
    levels = np.fromfile(tmp_path / "out" / "unity" / "heightmap.raw", "<u2").reshape(33, 33)[::-32, ::32]
    assert levels / 65535 * unity["terrain_size"][1] + unity["position_y"] == corners

    low, high = figures("godot")["r16_range"]
    levels = np.fromfile(tmp_path / "out" / "godot" / "heightmap.r16", "<u2").reshape(256, 256)[::255, ::255]
    assert low + levels / 65535 * (high - low) == corners


@pytest.mark.parametrize("name, cols, rows, min_m, max_m", [
    ("N45E006.hgt", 1201, 1201, 236, 4672),
    ("N49W123.tif", 1201, 1201, -37, 2674),
    ("output_USGS30m.tif", 666, 435, 336.181, 815.739),
    ("SRTMGL3_40.09_-105.56_40.209999999999994_-105.44.asc", 144, 144, 2186, 3345),
])
def test_real_files_are_read_as_gdal_reads_them(name, cols, rows, min_m, max_m):
    found = check(real_data("heightmaps") / name)
    assert (found["cols"], found["rows"]) == (cols, rows)
    assert (found["min_m"], found["max_m"]) == pytest.approx((min_m, max_m), abs=0.001)


def test_an_export_that_was_not_renewed_is_kept_and_named(tmp_path):
    np.save(tmp_path / "land.npy", LAND)
    build(tmp_path, tmp_path / "land.npy", "--export", "unity", "--export", "godot", file_cell_m=8)
    notes = terrastride("build", tmp_path / "scene.json", "--out", tmp_path / "out", "--export", "godot").stderr
    assert "Add --export unity" in notes and "--export godot" not in notes and "--export unreal" not in notes
    assert (tmp_path / "out" / "unity" / "heightmap.raw").exists()


def test_check_takes_a_zipped_tile_and_a_geojson_coast(tmp_path):
    with zipfile.ZipFile(tmp_path / "N46E007.hgt.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("N46E007.hgt", LAND.astype(">i2").tobytes())
    assert check(tmp_path / "N46E007.hgt.zip")["max_m"] == LAND.max()
    square = {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]]}
    (tmp_path / "island.geojson").write_text(json.dumps(square))
    assert check(tmp_path / "island.geojson")["land_share"] == pytest.approx(0.8 * 0.8, abs=0.005)


def test_a_scene_can_say_that_heights_are_in_feet(tmp_path):
    save_geotiff(tmp_path / "land.tif", LAND, 8.0, {1024: 1, 3072: 32610})
    assert "terrain.file_height_unit" in check(tmp_path / "land.tif")["notes"][0]
    heights, _ = build(tmp_path, tmp_path / "land.tif", file_height_unit="feet")
    assert np.allclose(heights, LAND * 0.3048, atol=1e-3)
