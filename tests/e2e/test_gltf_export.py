"""`build --export gltf`, read back by the glTF 2.0 specification."""

import io
import json
import struct

import numpy as np
from PIL import Image
from scipy.ndimage import map_coordinates
from scipy.spatial.transform import Rotation

from conftest import DATA, terrastride


class Glb:
    def __init__(self, folder, scene, *settings):
        terrastride("build", DATA / "cases" / scene, "--out", folder, "--export=gltf", *settings)
        data = (folder / "world.glb").read_bytes()
        magic, version, length, json_length, kind = struct.unpack_from("<4sIII4s", data)
        assert (magic, version, length, kind) == (b"glTF", 2, len(data), b"JSON")
        self.json = json.loads(data[20:20 + json_length])
        self.binary = data[28 + json_length:]
        assert struct.unpack_from("<I4s", data, 20 + json_length) == (len(self.binary), b"BIN\0")
        self.roots = {self.json["nodes"][i]["name"]: self.json["nodes"][i] for i in self.json["scenes"][0]["nodes"]}
        self.heights = np.load(folder / "heights.npy")
        self.report = json.loads((folder / "report.json").read_text())

    def view(self, index):
        view = self.json["bufferViews"][index]
        return self.binary[view["byteOffset"]:view["byteOffset"] + view["byteLength"]]

    def values(self, index):
        accessor = self.json["accessors"][index]
        kind = {5123: "<u2", 5125: "<u4", 5126: "<f4"}[accessor["componentType"]]
        return np.frombuffer(self.view(accessor["bufferView"]), kind).reshape(accessor["count"], -1)

    def primitive(self, node):
        return self.json["meshes"][node["mesh"]]["primitives"][0]

    def positions(self, node):
        local = self.values(self.primitive(node)["attributes"]["POSITION"]) * node.get("scale", 1.0)
        return Rotation.from_quat(node.get("rotation", [0, 0, 0, 1])).apply(local) + node.get("translation", 0)

    def above_ground(self, points):
        return points[:, 1] - map_coordinates(self.heights, points.T[[2, 0]] / self.report["cell_m"], order=1)


def test_hills_go_out_with_ground_water_route_and_trees(tmp_path):
    glb = Glb(tmp_path, "hills-gp.json", "--set=terrain.resolution=257")
    ground = glb.positions(glb.roots["ground"])
    assert np.array_equal(ground[:, 1].reshape(257, 257), glb.heights)
    a, b, c = ground[glb.values(glb.primitive(glb.roots["ground"])["indices"]).reshape(-1, 3).T]
    assert np.cross(b - a, c - a)[:, 1].min() > 0, "every triangle faces up"
    assert np.allclose(glb.positions(glb.roots["water"])[:, 1], glb.report["water_level_m"])
    assert np.abs(glb.above_ground(glb.positions(glb.roots["route"]))).max() < 0.25

    oaks = [glb.json["nodes"][child] for child in glb.roots["plant/oak"]["children"]]
    assert np.abs(glb.above_ground(np.array([oak["translation"] for oak in oaks]))).max() < 0.01
    assert len({oak["mesh"] for oak in oaks}) < 20 < len(oaks), "copies share meshes"
    for image in glb.json["images"]:
        assert Image.open(io.BytesIO(glb.view(image["bufferView"]))).size == (256, 256)


def test_a_town_on_a_hill_goes_out_standing_on_it(tmp_path):
    glb = Glb(tmp_path, "town.json", "--set=terrain.source=gp", "--set=terrain.resolution=257",
              "--set=look.vegetation=0")

    def heights_of(name):
        parts = [glb.json["nodes"][child] for child in glb.roots[name]["children"]]
        return np.concatenate([glb.above_ground(glb.positions(part)) for part in parts])

    assert np.ptp(glb.heights) > 30
    assert np.abs(heights_of("town slab")).max() < 1, "streets are draped"
    assert 2 < heights_of("town chimney").min() and heights_of("town chimney").max() < 30
