"""Home Assistant's own main, with no socket beyond loopback."""

import os
import sys
from unittest.mock import patch

from homeassistant.__main__ import main

if __name__ == "__main__":
    with (
        # Its HTTP client listens for mDNS on every interface. No setting stops that.
        patch("zeroconf._core.create_sockets", return_value=(None, [])),
        # ESPHome's integration starts Bluetooth, which would take this host's adapters.
        patch("bluetooth_adapters.systems.linux.LinuxAdapters.refresh"),
        patch("bluetooth_adapters.systems.linux.LinuxAdapters.adapters", {}),
        patch("habluetooth.manager.MGMTBluetoothCtl", autospec=True),
        patch.dict(os.environ, DBUS_SYSTEM_BUS_ADDRESS="unix:path=/dev/null"),
    ):
        sys.exit(main())
