"""Runs inside the virtual machine, and prints what it saw for the host to judge.

Registers are set and read with busybox, so the driver is not its own witness.
"""

from contextlib import closing, contextmanager
from functools import partial
import json
import os
from pathlib import Path
import subprocess

from driver.adapters import list_adapters
from driver.device import AdapterDevice
from driver.errors import DriverError
from driver.et6037 import ET6034AY
from driver.et6038 import ET6038
from driver.inspection import Detection
from driver.levels import OFF
from driver.port import open_linux
from driver.settings import Settings
from driver.transfers import AdapterFile

FUNCTIONALITY = {"block": 0x0C1F0000, "byte": 0x001F0000, "quick": 0x00010000}


def run(command):
    return subprocess.check_output(["/bin/busybox", *command.split()], text=True)


def registers(address, count, number=0):
    rows = run(f"i2cdump -y {number} {address:#x} b").splitlines()[1:]
    return [int(cell, 16) for row in rows for cell in row.split()[1:17]][:count]


def outcome(job):
    try:
        job()
    except DriverError as err:
        return err.reason
    return "ok"


def do(device, job):
    """Run a driver's job to its end, as the writer would."""
    try:
        messages = next(job)
        while True:
            messages = job.send(device.run(messages))
    except StopIteration as stop:
        return stop.value


def load_stub(kind):
    options = f"chip_addr=0x23,0x3a functionality={FUNCTIONALITY[kind]}"
    run(f"insmod /modules/i2c-stub.ko {options}")


@contextmanager
def stub_bus(kind):
    load_stub(kind)
    (adapter,) = list_adapters()
    with closing(AdapterFile(partial(open_linux, adapter.fingerprint))) as bus:
        yield bus
    run("rmmod i2c-stub")  # the kernel refuses if we left it open


def et6038_at(bus, address=0x3A):
    return AdapterDevice(bus, address), ET6038(address, Settings(r_ext=6000))


def probe(device, chip):
    return outcome(partial(do, device, chip.probe()))


def et6038(bus):
    device, chip = et6038_at(bus)
    seen = {"stranger": probe(device, chip), "untouched": registers(0x3A, 0x47)}
    run("i2cset -y 0 0x3a 0x01 0x8e")
    ladder = chip.ladder(chip.settings)
    do(device, chip.show([ladder.dimmest, *[ladder.levels[-1]] * 35]))
    transfer = device.fallbacks["write"].method.transfer
    seen |= {"transfer": transfer.name.lower(), "lit": registers(0x3A, 0x47)}
    do(device, chip.detect(Detection.OPEN))
    run("i2cset -y 0 0x3a 0x45 0x08")
    faults = do(device, chip.read_faults())
    seen["open"] = [output for output, bad in faults.items() if bad]
    do(device, chip.sleep())
    return seen | {"asleep": registers(0x3A, 0x47)}


def et6034ay(bus):
    settings = Settings(r_ext=1240, max_current=12.625, burst_writes=True)
    device, chip = AdapterDevice(bus, 0x23), ET6034AY(0x23, settings)
    do(device, chip.probe())
    do(device, chip.show([OFF] * 16))
    do(device, chip.show([chip.ladder(settings).levels[-1]] * 16))
    lit = registers(0x23, 0x15)
    do(device, chip.sleep())
    return {"lit": lit, "asleep": registers(0x23, 0x15)}


def refusals():
    with stub_bus("quick") as bus:
        seen = {"quick only": outcome(bus.open)}
    with stub_bus("block") as bus:
        os.seteuid(1000)
        seen["not root"] = outcome(bus.open)
        os.seteuid(0)
        seen["empty address"] = probe(*et6038_at(bus, 0x38))
        Path("/sys/bus/i2c/devices/i2c-0/new_device").write_text("dummy 0x3a")
        seen["kernel driver"] = probe(*et6038_at(bus))
    return seen | {"bus 9": outcome(partial(open_linux, "i2c-9"))}


def renumbering():
    with stub_bus("block") as bus:
        device, chip = et6038_at(bus)
    run("insmod /modules/i2c-smbus.ko")
    run("insmod /modules/i2c-piix4.ko")  # QEMU's own controller takes number 0
    seen = {"while away": probe(device, chip), "transfers": chip.transfers}
    load_stub("block")
    run("i2cset -y 1 0x3a 0x01 0x8e")
    do(device, chip.show([chip.ladder(chip.settings).levels[-1]] * 36))
    names = [adapter.name for adapter in list_adapters()]
    return seen | {"names": names, "duties": registers(0x3A, 0x34, 1)[0x10:]}


def main():
    run("insmod /modules/i2c-dev.ko")
    report = {"kernel": os.uname().release, "refusals": refusals()}
    for kind in ("block", "byte"):
        with stub_bus(kind) as bus:
            report[kind] = {"et6038": et6038(bus), "et6034ay": et6034ay(bus)}
    report["renumbering"] = renumbering()
    print("REPORT", json.dumps(report))


main()
