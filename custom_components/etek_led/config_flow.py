"""Adding a chip, and changing where it is or what current it gives."""

from typing import Any, override

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigFlow,
    ConfigFlowResult,
    ConfigSubentryFlow,
    OptionsFlow,
)
from homeassistant.const import CONF_ADDRESS, CONF_MODEL, CONF_NAME
from homeassistant.core import callback

from .buses.fingerprints import async_follow_adapter, other_owner
from .buses.node.directory import is_node, lends_its_bus, node_choices, typed_node
from .buses.pool import get_buses
from .const import (
    CONF_ADAPTER,
    CONF_BUS,
    DOMAIN,
    ENTRY_VERSION,
    SIMULATED,
    SUBENTRY_EXTENSION,
    SUBENTRY_INDICATOR,
    SUBENTRY_LIGHT,
    mapper_path,
)
from .driver.adapters import adapter_at, list_adapters, parse_bus
from .driver.base import Driver
from .driver.errors import DriverError
from .driver.models import MODELS
from .flows.checks import unreadable_error
from .flows.chip_checks import async_check_address, check_current, read_resistor
from .flows.chip_forms import bus_form, chip_form, layout_form
from .flows.extension import ExtensionFlow
from .flows.indicator import IndicatorFlow
from .flows.layouts import UNKNOWN_WIRING, layout_lights
from .flows.light import LightFlow
from .flows.options import ChipOptionsFlow
from .flows.summary import async_summary
from .storage.entries import ChipConfig, address_choices, unreadable_fields
from .storage.records import without
from .typed.errors import FormError


class EtekConfigFlow(ConfigFlow, domain=DOMAIN):
    """The flow that adds or reconfigures a chip.

    Its three forms ask for the bus, for the address and current, and for the first
    lights. The last form also shows the current that the settings give.
    """

    VERSION = ENTRY_VERSION
    MINOR_VERSION = 1

    def __init__(self) -> None:
        self._data: dict[str, Any] = {}
        self._entry: ConfigEntry | None = None  # when reconfiguring
        self._unreadable: list[str] = []  # that entry's fields that must be set anew

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> OptionsFlow:
        return ChipOptionsFlow()

    @classmethod
    @callback
    @override
    def async_get_supported_subentry_types(
        cls, config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        return {
            SUBENTRY_INDICATOR: IndicatorFlow,
            SUBENTRY_LIGHT: LightFlow,
            SUBENTRY_EXTENSION: ExtensionFlow,
        }

    @override
    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Choose the bus, and for a new chip its model."""
        errors = {}
        if user_input is not None:
            self._data |= user_input
            if error := await self._async_check_bus(user_input.get(CONF_BUS)):
                errors[CONF_BUS] = error
            if CONF_MODEL not in self._data:
                errors[CONF_MODEL] = "no_model"
            if not errors:
                return await self.async_step_chip()
        adapters = await self.hass.async_add_executor_job(list_adapters)
        present = {a.fingerprint: a.path for a in adapters} | {SIMULATED: SIMULATED}
        nodes = node_choices(self.hass)
        present |= {node.fingerprint: bus for bus, node in nodes.items()}
        # Follow renamed adapters first, or an address in use could look free.
        for entry in self._async_current_entries(include_ignore=False):
            if not unreadable_fields(entry) and entry.data[CONF_ADAPTER] not in present:
                await async_follow_adapter(self.hass, entry)
        has_lender = any(lends_its_bus(self.hass, node) for node in nodes.values())
        step_id = "user" if adapters or has_lender else "no_adapter"
        suggested = user_input
        if self._entry:
            step_id = SOURCE_RECONFIGURE
            ours = present.get(self._stored.get(CONF_ADAPTER, ""))
            suggested = user_input or ({CONF_BUS: ours} if ours else None)
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(
                bus_form(adapters, nodes, with_model=CONF_MODEL not in self._stored),
                suggested,
            ),
            errors=errors,
            last_step=False,
        )

    # The same form, with a text that explains how to enable I2C.
    async_step_no_adapter = async_step_user

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the same forms again, without the model: the lights depend on it.

        This also mends an entry that cannot be read. Its model is asked for if need be.
        """
        self._entry = self._get_reconfigure_entry()
        if self._entry.version != self.VERSION:
            return self.async_abort(reason="later_release")
        self._unreadable = unreadable_fields(self._entry)
        self._data = self._stored
        return await self.async_step_user(user_input)

    async def async_step_chip(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the address and the current. Only that address is contacted."""
        errors: dict[str, str] = {}
        driver = MODELS[self._data[CONF_MODEL]]
        details = {"model": driver.name}
        if user_input is not None:
            try:
                self._data |= user_input | {"r_ext": read_resistor(driver, user_input)}
                check_current(self.hass, self._config, self._entry)
                await async_check_address(self.hass, self._config, self._entry)
            except FormError as err:
                errors[err.field] = err.key
                details |= err.details
            else:
                return await (
                    self.async_step_confirm()
                    if self._entry
                    else self.async_step_layout()
                )
        elif wrong := [n for n in self._unreadable if n not in self._lost_options]:
            error = unreadable_error(wrong)
            errors[error.field] = error.key
            details |= error.details
        form = chip_form(driver, self._stored)
        suggested = user_input or {CONF_ADDRESS: self._free_address(driver)}
        return self.async_show_form(
            step_id="chip" if driver.readable else "write_only_chip",
            data_schema=self.add_suggested_values_to_schema(form, suggested),
            errors=errors,
            description_placeholders=details,
            last_step=False,
        )

    # The same form, with a warning for a chip that has no ID to read.
    async_step_write_only_chip = async_step_chip

    async def async_step_layout(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the resulting current, and choose the first lights."""
        config = self._config
        name = config.driver.name
        if any(entry.title == name for entry in self._async_current_entries()):
            name += f" {self._data[CONF_ADDRESS]}"
        if user_input is None:
            return self.async_show_form(
                step_id="layout",
                data_schema=layout_form(name),
                description_placeholders=await async_summary(self.hass, config),
            )
        await self.async_set_unique_id(config.unique_id, raise_on_progress=False)
        self._abort_if_unique_id_configured()
        title = user_input[CONF_NAME].strip() or name
        layout = user_input["layout"]
        return self.async_create_entry(
            title=title,
            data=self._data,
            description=layout if layout == UNKNOWN_WIRING else None,
            subentries=layout_lights(
                layout, config.driver, title, user_input["color_order"]
            ),
        )

    @override
    async def async_on_create_entry(self, result: ConfigFlowResult) -> ConfigFlowResult:
        """Link the closing message to the mapper, now that the entry has an ID."""
        link = mapper_path(result["result"].entry_id)
        # A new tab, because leaving this page would drop the names that were typed on
        # it. Markdown cannot ask for one, and a translation may hold no HTML.
        result["description_placeholders"] = {
            "mapper": link,
            "link_start": f'<a href="{link}" target="_blank">',
            "link_end": "</a>",
        }
        return result

    async def async_step_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the resulting current before a reconfigured chip starts to use it."""
        if user_input is None:
            return self.async_show_form(
                step_id="confirm",
                description_placeholders=await async_summary(
                    self.hass, self._config, self._lost_options
                ),
            )
        if other_owner(self.hass, self._config, self._entry):
            return self.async_abort(reason="already_configured")
        entry = self._get_reconfigure_entry()
        # A loaded entry has a listener that reloads it.
        finish = (
            self.async_update_and_abort
            if entry.update_listeners
            else self.async_update_reload_and_abort
        )
        return finish(
            entry,
            data=self._data,
            options=self._options,
            unique_id=self._config.unique_id,
        )

    @property
    def _config(self) -> ChipConfig:
        return ChipConfig.from_data(self._data | self._options)

    @property
    def _stored(self) -> dict[str, Any]:
        """The readable data of the entry that is being reconfigured."""
        return without(self._entry.data, self._unreadable) if self._entry else {}

    @property
    def _options(self) -> dict[str, Any]:
        """The readable options of the entry that is being reconfigured."""
        return without(self._entry.options, self._unreadable) if self._entry else {}

    @property
    def _lost_options(self) -> list[str]:
        options = self._entry.options if self._entry else {}
        return [name for name in self._unreadable if name in options]

    async def _async_check_bus(self, text: str | None) -> str | None:
        if text is None:
            return "no_bus"
        if text.strip().lower() == SIMULATED:
            self._data |= {CONF_BUS: SIMULATED, CONF_ADAPTER: SIMULATED}
            return None
        if is_node(text):
            if not (choice := typed_node(self.hass, text)):
                return "node_unknown"
            bus, fingerprint = choice
        elif (number := parse_bus(text)) is not None:
            adapter = await self.hass.async_add_executor_job(adapter_at, number)
            bus, fingerprint = adapter.path, adapter.fingerprint
        else:
            return "invalid_bus"
        self._data |= {CONF_BUS: bus, CONF_ADAPTER: fingerprint}
        try:
            async with get_buses(self.hass).writer(fingerprint) as writer:
                await writer.async_open()
        except DriverError as err:
            return err.reason
        return None

    def _free_address(self, driver: type[Driver]) -> str:
        """Return the chip's own address, or else the first that no other chip has."""
        taken = [
            entry.data.get(CONF_ADDRESS)
            for entry in self._async_current_entries(include_ignore=False)
            if entry.data.get(CONF_ADAPTER) == self._data[CONF_ADAPTER]
        ]
        addresses = address_choices(driver)
        free = (address for address in addresses if address not in taken)
        own: str = self._data.get(CONF_ADDRESS, "")
        return own if own in addresses else next(free, addresses[0])
