"""The card registers itself. The browser tests do the rest."""

from unittest.mock import patch

from homeassistant.components import frontend
from homeassistant.setup import async_setup_component


async def test_is_served_once_there_is_a_front_end(hass, hass_client, et6038):
    hass.data[frontend.DATA_EXTRA_MODULE_URL] = urls = set()
    with patch.object(frontend, "async_setup", return_value=True):
        assert await async_setup_component(hass, "frontend", {})
    await hass.async_block_till_done()
    (url,) = urls
    response = await (await hass_client()).get(url)
    assert 'customElements.define("etek-led-card"' in await response.text()
