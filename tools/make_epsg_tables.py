"""Writes the unit of each coordinate system in the EPSG dataset as a C++ header, from PROJ's database.

    python3 tools/make_epsg_tables.py /usr/share/proj/proj.db src/formats/heightmaps/epsg_tables.hpp

A GeoTIFF may name its system by a code alone. The units are all that we need of it, so PROJ itself is not linked.
"""

import argparse
import sqlite3
import textwrap
from pathlib import Path

HEADER = """\
// Written by tools/make_epsg_tables.py from the EPSG Geodetic Parameter Dataset {version}, which IOGP owns.
#pragma once

#include <cstdint>

namespace ts::formats::epsg {{

struct LengthUnit {{
    std::uint16_t code;
    double metres;
}};

/// Systems with consecutive codes and the same unit.
struct Systems {{
    std::uint16_t first, last, unit;
}};

// clang-format off
{tables}
// clang-format on

}} // namespace ts::formats::epsg
"""


def runs_of_systems(database: sqlite3.Connection, table: str) -> list[list[int]]:
    units = database.execute(
        f"SELECT system.code, axis.uom_code FROM {table} AS system JOIN axis"
        " USING (coordinate_system_auth_name, coordinate_system_code)"
        " WHERE system.auth_name = 'EPSG' AND axis.coordinate_system_order = 1")
    runs: list[list[int]] = []
    for code, unit in sorted((int(code), int(unit)) for code, unit in units):
        if runs and runs[-1][1:] == [code - 1, unit]:
            runs[-1][1] = code
        elif code < 2 ** 15:  # a GeoTIFF's key holds no more
            runs.append([code, code, unit])
    return runs


def cpp_table(kind: str, name: str, rows: list[list[int]]) -> str:
    items = " ".join("{" + ",".join(map(str, row)) + "}," for row in rows)
    lines = textwrap.fill(items, 120, initial_indent="    ", subsequent_indent="    ")
    return f"inline constexpr {kind} {name}[]{{\n{lines}\n}};"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("database", type=Path)
    parser.add_argument("header", type=Path)
    arguments = parser.parse_args()
    database = sqlite3.connect(f"{arguments.database.resolve().as_uri()}?mode=ro", uri=True)
    version, = database.execute("SELECT value FROM metadata WHERE key = 'EPSG.VERSION'").fetchone()
    lengths = database.execute("SELECT code, conv_factor FROM unit_of_measure WHERE auth_name = 'EPSG'"
                               " AND type = 'length' AND name NOT LIKE '% per %' ORDER BY code").fetchall()
    tables = [cpp_table("LengthUnit", "length_units", lengths),
              cpp_table("Systems", "vertical_systems", runs_of_systems(database, "vertical_crs")),
              cpp_table("Systems", "projected_systems", runs_of_systems(database, "projected_crs"))]
    arguments.header.write_text(HEADER.format(version=version, tables="\n\n".join(tables)))


if __name__ == "__main__":
    main()
