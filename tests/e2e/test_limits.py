"""What lies past a limit is refused with that limit. `bench limits` makes the files, and fails on any other ending."""

import re

from conftest import terrastride


def test_each_kind_of_file_is_refused_past_its_limits():
    table = terrastride("bench", "limits").stdout
    for kind in ("scene", "workout", "heightmap", "coast", "town", "floor plan", "level", "glTF", "GAN", "runs"):
        assert kind in table
    costs = re.findall(r"(.*?) +\|? *[\d.]+ s, (\d+) MB.*limit 1 s, (\d+) MB", table)
    assert len(costs) == table.count("limit 1 s") > 20
    assert [(name, used) for name, used, bound in costs if int(used) > int(bound)] == []
