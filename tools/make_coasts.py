"""Draws the shipped coast images from Natural Earth's 1:10 million outlines (public domain).

    npm pack world-atlas@2.0.2
    python3 tools/make_coasts.py world-atlas-2.0.2.tgz config/coasts

Each is a Lambert azimuthal equal-area map, north up, with white land on black water and soft edges.
"""

import argparse
import json
import math
import sys
import tarfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from PIL import Image, ImageDraw

Point = tuple[float, float]
Ring = list[Point]

ATLAS_MEMBER = "package/countries-10m.json"
SIDE_PX = 1024
OVERSAMPLING = 4
LAND_SPAN = 0.8


@dataclass(frozen=True)
class Coast:
    """The parts of `countries` that lie within the given degrees, which leaves out their far islands."""

    countries: tuple[str, ...]
    west: float
    east: float
    south: float
    north: float
    rounding: int = 0  # passes of corner cutting, where the source has few points

    def holds(self, ring: Ring) -> bool:
        return all(self.west <= lon <= self.east and self.south <= lat <= self.north for lon, lat in ring)


COASTS = {
    "barbados": Coast(("Barbados",), -60, -59, 12.8, 13.6, rounding=3),
    "taiwan": Coast(("Taiwan",), 119.2, 122.3, 21.7, 25.5),
    "new-zealand": Coast(("New Zealand",), 166, 179, -47.6, -34.2),
    "japan-korea": Coast(("Japan", "South Korea", "North Korea"), 124, 146.2, 30, 46),
}


def read_atlas(archive: Path) -> Any:
    with tarfile.open(archive) as package:
        member = package.extractfile(ATLAS_MEMBER)
        if member is None:
            raise KeyError(ATLAS_MEMBER)
        return json.load(member)


def decode_arc(atlas: Any, index: int) -> Ring:
    """TopoJSON stores each arc as steps on a grid; a negative index is the complement, run backward."""
    (scale_x, scale_y), (west, south) = atlas["transform"]["scale"], atlas["transform"]["translate"]
    x = y = 0
    points = []
    for step_x, step_y in atlas["arcs"][~index if index < 0 else index]:
        x, y = x + step_x, y + step_y
        points.append((west + x * scale_x, south + y * scale_y))
    return points[::-1] if index < 0 else points


def outlines(atlas: Any, coast: Coast) -> list[Ring]:
    rings = []
    for country in atlas["objects"]["countries"]["geometries"]:
        if country["properties"]["name"] in coast.countries:
            for polygon in country["arcs"] if country["type"] == "MultiPolygon" else [country["arcs"]]:
                rings.append([point for index in polygon[0] for point in decode_arc(atlas, index)[1:]])
    return [ring for ring in rings if coast.holds(ring)]


def project(point: Point, centre: Point) -> Point:
    """Snyder, "Map Projections: A Working Manual" (1987), equations 24-2 to 24-4, with y pointing south."""
    lon, lat, lat0 = math.radians(point[0] - centre[0]), math.radians(point[1]), math.radians(centre[1])
    scale = math.sqrt(2 / (1 + math.sin(lat0) * math.sin(lat) + math.cos(lat0) * math.cos(lat) * math.cos(lon)))
    north = math.cos(lat0) * math.sin(lat) - math.sin(lat0) * math.cos(lat) * math.cos(lon)
    return scale * math.cos(lat) * math.sin(lon), -scale * north


def cut_corners(ring: Ring) -> Ring:
    """One pass of Chaikin's algorithm."""
    edges = zip(ring, ring[1:] + ring[:1])
    return [(ax + (bx - ax) * t, ay + (by - ay) * t) for (ax, ay), (bx, by) in edges for t in (0.25, 0.75)]


def draw(atlas: Any, coast: Coast) -> Image.Image:
    centre = ((coast.west + coast.east) / 2, (coast.south + coast.north) / 2)
    rings = [[project(point, centre) for point in ring] for ring in outlines(atlas, coast)]
    for _ in range(coast.rounding):
        rings = [cut_corners(ring) for ring in rings]
    xs, ys = [x for ring in rings for x, _ in ring], [y for ring in rings for _, y in ring]
    side = SIDE_PX * OVERSAMPLING
    scale = LAND_SPAN * side / max(max(xs) - min(xs), max(ys) - min(ys))
    left, top = (side - scale * (min(xs) + max(xs))) / 2, (side - scale * (min(ys) + max(ys))) / 2

    image = Image.new("L", (side, side))
    pen = ImageDraw.Draw(image)
    for ring in rings:
        pen.polygon([(left + scale * x, top + scale * y) for x, y in ring], fill=255)
    return image.reduce(OVERSAMPLING)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("archive", type=Path, help="the npm package world-atlas, as npm pack saves it")
    parser.add_argument("folder", type=Path, help="where the images go")
    arguments = parser.parse_args()
    try:
        atlas = read_atlas(arguments.archive)
    except (OSError, KeyError, tarfile.TarError) as error:
        sys.exit(f"{arguments.archive}: not the world-atlas package ({error}). Fetch it with npm pack world-atlas.")
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for name, coast in COASTS.items():
        draw(atlas, coast).save(arguments.folder / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main()
