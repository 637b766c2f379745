"""Getting the blueprints into the list, and leaving the user's copies alone."""

from pathlib import Path
from unittest.mock import patch

import pytest

from custom_components.etek_led import blueprints
from homeassistant.setup import async_setup_component
from tests.support.bench import add_chip
from tests.support.home import home_assistant

NAMES = ["alert.yaml", "level.yaml", "timer.yaml", "voice_assistant.yaml"]


@pytest.fixture
def folder(hass_config_dir):
    return Path(hass_config_dir, "blueprints", "automation", "etek_led")


@pytest.fixture
def restart(clock, hass_storage, hass_config_dir):
    async def restart():
        async with home_assistant(hass_config_dir):
            pass

    return restart


async def test_they_are_listed_beside_home_assistants_own(hass, hass_ws_client, wire):
    assert await async_setup_component(hass, "automation", {})
    await add_chip(hass, wire)
    client = await hass_ws_client(hass)
    await client.send_json_auto_id({"type": "blueprint/list", "domain": "automation"})
    listed = (await client.receive_json())["result"]
    assert "homeassistant/motion_light.yaml" in listed
    for name in NAMES:
        inputs = listed[f"etek_led/{name}"]["metadata"]["input"]
        assert [k for k, v in inputs.items() if "default" not in v] == [
            "light",
            "source",
        ]


async def test_a_new_release_updates_only_untouched_copies(restart, folder, tmp_path):
    await restart()
    (folder / "alert.yaml").unlink()
    edited = (folder / "level.yaml").read_bytes() + b"# mine \xff\n"
    (folder / "level.yaml").write_bytes(edited)
    newer = [tmp_path / name for name in NAMES]
    for path in newer:
        text = Path(blueprints.__file__).with_name(path.name).read_text()
        path.write_text(text.replace("name: Light", "name: Newer"))

    for _ in range(2):
        with patch.object(blueprints, "_sources", lambda: newer):
            await restart()
        assert not (folder / "alert.yaml").exists()
        assert (folder / "level.yaml").read_bytes() == edited
        assert "Newer" in (folder / "timer.yaml").read_text()


async def test_the_copies_of_release_1_2_are_updated_without_a_record(
    restart, folder, hass_storage
):
    released = sorted((Path(__file__).parents[1] / "fixtures/blueprints_1.2").iterdir())
    with patch.object(blueprints, "_sources", lambda: released):
        await restart()
    assert "Colour" not in (folder / "alert.yaml").read_text()
    hass_storage["etek_led"]["data"]["blueprints"] = {}
    await restart()
    assert all("name: Colour" in (folder / name).read_text() for name in NAMES)


async def test_a_file_that_was_there_first_is_the_users(restart, folder):
    folder.mkdir(parents=True)
    (folder / "alert.yaml").write_text("mine")
    await restart()
    assert (folder / "alert.yaml").read_text() == "mine"
    (folder / "alert.yaml").unlink()
    await restart()
    assert sorted(path.name for path in folder.iterdir()) == NAMES[1:]


async def test_a_folder_that_cannot_be_written_costs_no_light(
    hass, wire, folder, caplog
):
    folder.parent.mkdir(parents=True)
    folder.write_text("a file is in the way")
    bench = await add_chip(hass, wire)
    assert caplog.text.count("The blueprints could not be installed") == 1
    await bench.on()
    assert bench.pixels(2) == ["RGB", "."]


async def test_one_file_that_cannot_be_read_costs_no_other(restart, folder):
    (folder / "alert.yaml").mkdir(parents=True)
    await restart()
    assert sorted(p.name for p in folder.iterdir() if p.is_file()) == NAMES[1:]
