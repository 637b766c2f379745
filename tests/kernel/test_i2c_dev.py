"""The driver and smbus2 on a real Linux kernel's i2c-dev, with i2c-stub as the chip.

The stub is a plain register file. It has no plain I2C, so `i2c_rdwr` is not run here.
"""

import json
import os
from pathlib import Path
import re
import shutil
import subprocess

import pytest
import smbus2

HERE = Path(__file__).parent
DRIVER = HERE.parents[1] / "custom_components" / "etek_led" / "driver"

pytestmark = pytest.mark.timeout(1200)


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    guest = Path(os.environ["ETEK_LED_CACHE"]) / "guest"
    subprocess.run([HERE / "fetch-guest", guest], check=True)
    ours = tmp_path_factory.mktemp("root")
    ours.chmod(0o755)  # it becomes the guest's /
    for package in (DRIVER, Path(smbus2.__file__).parent):
        shutil.copytree(package, ours / package.name)
    for name in ("init", "guest.py"):
        shutil.copy(HERE / name, ours)
    archive = subprocess.check_output(
        "find . | cpio --quiet -o -H newc", shell=True, cwd=ours
    )
    initramfs = tmp_path_factory.mktemp("boot") / "initramfs"
    initramfs.write_bytes((guest / "base.cpio").read_bytes() + archive)
    console = subprocess.check_output(
        [
            *("qemu-system-x86_64", "-m", "512", "-nic", "none"),
            *("-nographic", "-no-reboot"),
            *("-kernel", guest / "vmlinuz", "-initrd", initramfs),
            *("-append", "console=ttyS0 loglevel=1 panic=-1"),
        ],
        stdin=subprocess.DEVNULL,
        text=True,
        errors="replace",
        timeout=600,
    )
    found = re.search(r"REPORT (.*)", console)
    assert found, console
    return json.loads(found[1])


@pytest.mark.parametrize("kind", ["block", "byte"])
def test_et6038(report, kind):
    seen = report[kind]["et6038"]
    assert seen["transfer"] == kind
    assert (seen["stranger"], seen["untouched"]) == ("not_et6038", [0] * 0x47)
    assert seen["lit"] == [
        *(0x01, 0x8D),  # running, at n = 7
        *(0xFF, 0xFF, 0xFF, 0xFF, 0x0F),
        *(0xFC, *[0xFF] * 8),  # OUT1 at m = 1
        *(0x01, *[0xFF] * 35),
        *[0] * 0x12,
        0x80,  # over-temperature protection
    ]
    assert seen["open"] == [36]
    assert seen["asleep"][:2] == [0x00, 0x8C]
    assert seen["asleep"][0x10:0x41] == [0] * 0x31


@pytest.mark.parametrize("kind", ["block", "byte"])
def test_et6034ay(report, kind):
    seen = report[kind]["et6034ay"]
    assert seen["lit"] == [0x00, 0x3F, *[0x52] * 8, 0, 0, *[0x52] * 8, 0]
    assert seen["asleep"] == [0x01, *[0] * 0x14]


def test_each_refusal_has_its_own_reason(report):
    assert report["refusals"] == {
        "bus 9": "bus_not_found",
        "not root": "no_permission",
        "quick only": "unsupported_adapter",
        "empty address": "no_answer",
        "kernel driver": "address_busy",
    }


def test_follows_its_adapter_and_leaves_the_successor_alone(report):
    seen = report["renumbering"]
    assert (seen["while away"], seen["transfers"]) == ("bus_not_found", 0)
    assert [name.split()[1] for name in seen["names"]] == ["PIIX4", "stub"]
    assert seen["duties"] == [0xFF] * 36
