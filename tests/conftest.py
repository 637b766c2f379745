import asyncio
import logging

from hypothesis import settings
import pytest

from devtools.rig import Kernel
from tests.support.bench import MODELS, add_chip
from tests.support.clock import Clock
from tests.support.wire import FaultyWire

settings.register_profile("search", max_examples=1500, deadline=None)
settings.register_profile("seeded", derandomize=True, deadline=None)
settings.load_profile("seeded")


@pytest.fixture
async def clock():
    loop = asyncio.get_running_loop()
    loop.set_debug(False)  # it takes a stack trace for every timer of every frame
    with Clock(loop).installed() as clock:
        yield clock


@pytest.fixture
def kernel(tmp_path):
    with Kernel(tmp_path / "kernel").installed() as kernel:
        yield kernel
    assert not kernel.files, "a bus was left open"


@pytest.fixture
def wire(kernel):
    return kernel.plug(1, FaultyWire(), "bcm2835 (i2c@7e804000)")


@pytest.fixture
def hass_config_dir(tmp_path):
    """A folder of each test's own, since blueprints are written there."""
    return str(tmp_path / "config")


@pytest.fixture
def mock_recorder_before_hass(clock, kernel):
    """The plugin's hook for what must outlive `hass`."""


@pytest.fixture(autouse=True)
def _home_assistant(request, caplog):
    if "hass" in request.fixturenames:
        request.getfixturevalue("enable_custom_integrations")
    yield
    records = caplog.get_records("setup") + caplog.get_records("call")
    unexpected = [
        record.getMessage()
        for record in records
        if record.levelno >= logging.WARNING
        and (
            record.exc_info
            or "Detected" in record.getMessage()
            or "deprecat" in record.getMessage()
        )
    ]
    assert not unexpected


@pytest.fixture(params=MODELS)
def model(request):
    return request.param


@pytest.fixture
async def rgb(hass, wire, model):
    """Each model, with a light per RGB group."""
    return await add_chip(hass, wire, model)


@pytest.fixture
async def bare(hass, wire, model):
    """Each model, with no lights."""
    return await add_chip(hass, wire, model, "none")


@pytest.fixture
async def ring(hass, wire):
    """An ET6038 as one ring of twelve pixels."""
    return await add_chip(hass, wire, "et6038", "ring")


@pytest.fixture
async def et6038(hass, wire):
    """An ET6038 with twelve RGB lights."""
    return await add_chip(hass, wire, "et6038")
