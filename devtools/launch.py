"""Home Assistant's own main, with no socket beyond loopback."""

import sys
from unittest.mock import patch

from homeassistant.__main__ import main

if __name__ == "__main__":
    # Its HTTP client listens for mDNS on every interface, and no setting stops that.
    with patch("zeroconf._core.create_sockets", return_value=(None, [])):
        sys.exit(main())
