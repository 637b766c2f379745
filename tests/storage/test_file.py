"""What users saved is never erased. These tests use real files."""

from asyncio import sleep
import builtins
from contextlib import contextmanager
import errno
import io
import json
import os
from pathlib import Path
from unittest.mock import patch

import pytest

from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
from homeassistant.util import json as json_util
from tests.support.bench import DOMAIN, act, add_chip, found, submit
from tests.support.home import home_assistant

LAMP = "light.chip_rgb_1"


class Disk:
    def __init__(self, config_dir):
        self.config_dir = config_dir
        self.path = Path(config_dir, ".storage", DOMAIN)

    def start(self):
        return home_assistant(self.config_dir)

    def edit(self, change):
        content = json.loads(self.path.read_text())
        change(content)
        self.path.write_text(json.dumps(content))
        return self.path.read_bytes()

    def effects(self):
        return list(json.loads(self.path.read_text())["data"]["effects"])

    def copies(self):
        return {p.name: p.read_bytes() for p in self.path.parent.glob(f"{DOMAIN}.*")}

    @contextmanager
    def unreadable(self, times=1e9):
        real, failed = builtins.open, []

        def failing_open(file, *args, **kwargs):
            if str(file) == str(self.path) and len(failed) < times:
                failed.append(file)
                raise OSError(errno.EIO, "Input/output error")
            return real(file, *args, **kwargs)

        with (
            patch.object(builtins, "open", failing_open),
            patch.object(io, "open", failing_open),
        ):
            yield failed

    @contextmanager
    def unwritable(self, prefix=DOMAIN):
        real, failed = os.rename, []

        def failing_rename(source, target):
            if Path(target).name.startswith(prefix):
                failed.append(target)
                raise OSError(errno.EROFS, "Read-only file system")
            real(source, target)

        with patch.object(os, "rename", failing_rename):
            yield failed


@pytest.fixture
async def disk(clock, hass_config_dir, wire, monkeypatch):
    # Home Assistant logs a traceback for each fault that these tests cause.
    for name in ("file", "json"):
        monkeypatch.setattr(f"homeassistant.util.{name}._LOGGER.disabled", True)
    disk = Disk(hass_config_dir)
    async with disk.start() as hass:
        bench = await add_chip(hass, wire)
        await save(hass, "Police")
        await save(hass, "Calm")
        await bench.on(color_name="blue", transition=9999)
        await act(hass, "etek_led.notify", LAMP, id="leak", until_dismissed=True)
    return disk


async def save(hass, name):
    await act(hass, "etek_led.save_effect", name=name, steps=["red", "blue"])


async def effects(hass):
    answer = await hass.services.async_call(
        DOMAIN, "get_effects", {}, blocking=True, return_response=True
    )
    return [effect["name"] for effect in answer["effects"]]


def repairs(hass):
    return {
        issue.translation_key: issue.translation_placeholders
        for issue in ir.async_get(hass).issues.values()
        if issue.active
    }


@pytest.mark.parametrize("times", [0, 1, 2])
async def test_a_read_error_that_passes_costs_nothing(disk, times):
    with disk.unreadable(times) as failed:
        async with disk.start() as hass:
            await sleep(30)
            assert await effects(hass) == ["Police", "Calm"]
            assert hass.states.get(LAMP).attributes["notifications"] == ["leak"]
            assert (len(failed), repairs(hass), disk.copies()) == (times, {}, {})


async def test_a_file_that_stays_unreadable_is_never_written(disk, wire):
    before = disk.path.read_bytes()
    with disk.unreadable() as failed:
        async with disk.start() as hass:
            assert repairs(hass) == {
                "storage_unreadable": {"file": ".storage/etek_led"}
            }
            await found(hass, wire).on(color_name="red")
            assert found(hass, wire).pixels(1) == ["R"]
            await save(hass, "New")
            await sleep(900)
    assert len(failed) < 15
    assert disk.path.read_bytes() == before
    async with disk.start() as hass:
        assert (await effects(hass), repairs(hass)) == (["Police", "Calm"], {})


async def test_effects_come_back_when_the_disk_does(disk):
    before = disk.path.read_bytes()
    with disk.unreadable(4):
        async with disk.start() as hass:
            await save(hass, "New")
            await save(hass, "CALM")
            await sleep(60)
            assert disk.effects() == ["New", "CALM", "Police"]
            assert "Police" in hass.states.get(LAMP).attributes["effect_list"]
            assert disk.copies() == {"etek_led.copy1": before}
            (repair,) = repairs(hass).values()
            assert repair["missing"] == "`effects/Calm`, `lights`, `chips`"


async def test_a_hanging_disk_delays_the_start_for_seconds(disk, clock, wire):
    before, loop, hung = disk.path.read_bytes(), clock.loop, []
    run = loop.run_in_executor

    def hanging(executor, work, *args):
        if work is json_util.load_json and args[0] == str(disk.path):
            hung.append(loop.create_future())
            return hung[-1]
        return run(executor, work, *args)

    with patch.object(loop, "run_in_executor", hanging):
        start = clock.now
        async with disk.start() as hass:
            assert clock.now - start < 30
            await found(hass, wire).on()
            await sleep(100)
            assert list(repairs(hass)) == ["storage_unreadable"]
    assert (len(hung), disk.path.read_bytes()) == (1, before)


def dictionaries(tree):
    if isinstance(tree, dict):
        yield tree
    for part in list(tree.values() if isinstance(tree, dict) else tree):
        if isinstance(part, dict | list):
            yield from dictionaries(part)


async def test_a_later_releases_fields_are_ignored_wherever_they_are(disk, wire):
    def extend(content):
        content["minor_version"] = 3
        for record in list(dictionaries(content)):
            if record.keys() & {"version", "saved_at", "look", "on", "start", "cap"}:
                record["glow"] = 1
            if record.keys() & {"base", "hold"}:
                record["glow"] = {"a": 1}

    before = disk.edit(extend)
    async with disk.start() as hass:
        assert await effects(hass) == ["Police", "Calm"]
        assert hass.states.get(LAMP).attributes["notifications"] == ["leak"]
        assert hass.states.get(LAMP).attributes["rgb_color"] == (0, 0, 255)
        repair = repairs(hass)["storage_copied"]
        assert repair["missing"] == "-"
        assert "`effects/Police/steps/glow`" in repair["unknown"]
    assert disk.copies() == {"etek_led.copy1": before}


@pytest.mark.parametrize(
    ("change", "left", "missing"),
    [
        (lambda file: file.pop("version"), ["Police", "Calm"], "`version`"),
        (lambda file: file.update(version="?"), ["Police", "Calm"], "`version`"),
        (
            lambda file: file["data"]["effects"]["Police"].update(speed="fast"),
            ["Calm"],
            "`effects/Police`",
        ),
        (
            lambda file: file["data"]["effects"].update({"`<b>\n\n# x": 1}),
            ["Police", "Calm"],
            "`effects/'<b> # x`",
        ),
        (
            lambda file: next(
                light for light in file["data"]["lights"].values() if "dimming" in light
            )["notifications"][0].update(priority=999),
            ["Police", "Calm"],
            "`lights/Chip RGB 1/notifications/leak`",
        ),
        (lambda file: file["data"].update(effects=[1]), [], "`effects`"),
        (lambda file: file.pop("data"), [], "`effects`, `lights`, `chips`"),
    ],
)
async def test_damage_is_copied_and_named(disk, change, left, missing):
    before = disk.edit(change)
    for _ in range(2):
        async with disk.start() as hass:
            assert await effects(hass) == left
            repair = repairs(hass)["storage_copied"]
            assert repair["copy"] == ".storage/etek_led.copy1"
            assert repair["missing"] == missing
        assert disk.copies() == {"etek_led.copy1": before}
        assert disk.effects() == left


@pytest.mark.parametrize(
    "content", [b"", b'{"version": 1, "da', b"\xff\0", b"[]", b"null"]
)
async def test_the_same_junk_makes_one_copy_and_one_repair(disk, content):
    for _ in range(3):
        disk.path.write_bytes(content)
        async with disk.start() as hass:
            assert len(ir.async_get(hass).issues) == 1
    assert disk.copies() == {"etek_led.copy1": content}


async def test_five_copies_are_kept_with_the_first_and_the_largest(disk):
    for size in (5, 4, 900, 6, 7, 8, 9, 10):
        disk.path.write_text("?" * size)
        async with disk.start() as hass:
            assert len(ir.async_get(hass).issues) == len(disk.copies())
    assert sorted(map(len, disk.copies().values())) == [5, 8, 9, 10, 900]


async def test_the_repair_stays_until_it_is_confirmed(disk):
    disk.edit(lambda file: file.pop("version"))
    async with disk.start():
        pass
    async with disk.start() as hass:
        assert await async_setup_component(hass, "repairs", {})
        ((_, issue_id),) = ir.async_get(hass).issues
        flows = repairs_flow_manager(hass)
        form = await flows.async_init(DOMAIN, context={"issue_id": issue_id})
        assert form["description_placeholders"]["copy"] == ".storage/etek_led.copy1"
        await submit(flows, form, {})
    async with disk.start() as hass:
        assert not repairs(hass)
    assert len(disk.copies()) == 1


async def test_nothing_is_written_until_the_copy_is_made(disk):
    before = disk.edit(lambda file: file["data"]["effects"]["Calm"].update(speed=0))
    with disk.unwritable("etek_led.copy"):
        async with disk.start() as hass:
            await save(hass, "New")
            await sleep(100)
            assert list(repairs(hass)) == ["storage_unwritable"]
    assert (disk.path.read_bytes(), disk.copies()) == (before, {})


async def test_a_later_version_is_left_alone_with_a_repair(disk):
    before = disk.edit(lambda file: file.update(version=2))
    async with disk.start() as hass:
        await save(hass, "New")
        await sleep(30)
        assert list(repairs(hass)) == ["storage_newer"]
    assert (disk.path.read_bytes(), disk.copies()) == (before, {})


@pytest.mark.parametrize("then_wait", [0, 15])
async def test_a_failed_write_is_made_later_or_at_the_stop(disk, then_wait):
    async with disk.start() as hass:
        with disk.unwritable() as failed:
            await save(hass, "New")
            await sleep(11)
        assert (len(failed), repairs(hass)) == (1, {})
        await sleep(then_wait)
        assert ("New" in disk.effects()) == bool(then_wait)
    assert "New" in disk.effects()


async def test_writes_that_keep_failing_slow_down_and_raise_a_repair(disk):
    async with disk.start() as hass:
        with disk.unwritable() as failed:
            await save(hass, "New")
            await sleep(600)
        assert (len(failed), list(repairs(hass))) == (6, ["storage_unwritable"])
        await save(hass, "Newer")
        await sleep(11)
        assert (disk.effects()[2:], repairs(hass)) == (["New", "Newer"], {})


async def test_half_an_emoji_in_a_name_spoils_no_write(disk, caplog):
    caplog.set_level("INFO")  # xdist cannot pass on a debug line with these names
    async with disk.start() as hass:
        await save(hass, "\ud83d Siren")
        for name in ("\ud83d leak", "\ud83d\udca7"):
            data = {"id": name, "effect": "\ud83d siren", "until_dismissed": True}
            await act(hass, "etek_led.notify", LAMP, **data)
    async with disk.start() as hass:
        assert hass.states.get(LAMP).attributes["notifications"] == [
            *("💧", "\ufffd leak", "leak")
        ]
        assert "\ufffd Siren" in await effects(hass)
        await act(hass, "etek_led.dismiss", LAMP, id="\ud83d leak")
        await act(hass, "etek_led.delete_effect", name="\ud83d Siren")
        assert hass.states.get(LAMP).attributes["notifications"] == ["💧", "leak"]
        assert await effects(hass) == ["Police", "Calm"]


@pytest.mark.parametrize("place", ["own look", "notification"])
async def test_a_mix_that_does_not_fit_stops_no_chip(disk, wire, place):
    def damage(file):
        light = next(x for x in file["data"]["lights"].values() if "dimming" in x)
        owner = light["notifications"][0] if place == "notification" else light
        owner["look"]["mix"] = [1]

    disk.edit(damage)
    async with disk.start() as hass:
        bench = found(hass, wire)
        await bench.on("light.chip_rgb_2", color_name="red")
        assert bench.pixels(3) == [*"BR."]
        await act(hass, "etek_led.dismiss", LAMP)
        await bench.on(transition=0)
        assert bench.pixels(3) == [*"BR."]


async def test_a_later_version_is_not_written_at_the_stop(disk):
    before = disk.edit(lambda file: file.update(version=2))
    async with disk.start() as hass:
        await save(hass, "New")
    assert disk.path.read_bytes() == before
