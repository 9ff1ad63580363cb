"""The Debian package, unpacked far from the checkout."""

import subprocess

import pytest
from conftest import PROGRAM, ROOT


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    folder = tmp_path_factory.mktemp("package")
    subprocess.run(["cpack", "--config", PROGRAM.parent / "CPackConfig.cmake", "-B", folder], check=True)
    (deb,) = folder.glob("*.deb")
    subprocess.run(["dpkg-deb", "--extract", deb, folder / "root"], check=True)
    return deb, folder / "root" / "usr"


def test_it_names_its_dependencies_and_has_a_desktop_entry(package):
    deb, usr = package
    depends = subprocess.run(["dpkg-deb", "--field", deb, "Depends"], capture_output=True, text=True).stdout
    for name in ("libopenxr-loader1", "libvulkan1", "fonts-open-sans"):
        assert name in depends
    assert "torch" not in depends and not list(usr.rglob("*torch*"))
    assert "Icon=terrastride" in (usr / "share/applications/terrastride.desktop").read_text()
    assert (usr / "share/icons/hicolor/scalable/apps/terrastride.svg").exists()


@pytest.mark.parametrize("scene", ["hills", "mountain-pass", "barbados", "study-streets", "town"])
def test_every_mode_runs_from_it_and_writes_only_to_the_users_folder(scene, package, tmp_path):
    _, usr = package
    before = set(usr.rglob("*"))
    (tmp_path / "elsewhere").mkdir()
    command = [usr / "bin/terrastride", "play", usr / f"share/terrastride/config/{scene}.json", "--display", "none",
               "--autopilot", "--seconds", "2"]
    done = subprocess.run(command, cwd=tmp_path / "elsewhere", capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert done.stdout.startswith(str(tmp_path / "xdg_data_home"))
    assert set(usr.rglob("*")) == before
    assert not list((tmp_path / "elsewhere").iterdir())


def test_nothing_in_it_points_back_at_the_checkout(package):
    _, usr = package
    for file in usr.rglob("*"):
        assert not file.is_symlink()
        assert file.is_dir() or bytes(ROOT / "config") not in file.read_bytes()
