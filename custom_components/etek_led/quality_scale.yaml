# Our own assessment: Home Assistant grades only its built-in integrations.
rules:
  # Bronze
  action-setup: done
  appropriate-polling: done
  brands:
    status: done
    comment: The icon is served from the integration's own brand folder.
  common-modules: done
  config-flow: done
  config-flow-test-coverage: done
  dependency-transparency:
    status: done
    comment: |
      It uses smbus2, and for a chip on a node aioesphomeapi. Both are on PyPI, under the
      MIT licence. The manifest lists only smbus2, because Home Assistant's ESPHome
      integration installs and pins aioesphomeapi.
  docs-actions: done
  docs-conditions:
    status: exempt
    comment: It has no conditions of its own.
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers:
    status: exempt
    comment: It has no triggers of its own.
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data: done
  test-before-configure:
    status: done
    comment: The ET6034AY and ET6037 cannot be read, so their test is an acknowledge.
  test-before-setup:
    status: done
    comment: A chip whose power switch is off is first tested when it is powered.
  unique-config-entry: done

  # Silver
  action-exceptions: done
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable: done
  integration-owner:
    status: todo
    comment: The project has no public address yet, so no account to name as code owner.
  log-when-unavailable: done
  parallel-updates: done
  reauthentication-flow:
    status: exempt
    comment: I2C has no authentication, and a node's key belongs to its ESPHome entry.
  test-coverage: done

  # Gold
  devices: done
  diagnostics: done
  discovery:
    status: exempt
    comment: |
      I2C devices do not announce themselves, and a scan could switch the relay boards
      that share these addresses.
  discovery-update-info:
    status: exempt
    comment: There is no discovery. A renumbered adapter is followed by its fingerprint.
  docs-data-update: done
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices:
    status: exempt
    comment: An entry is one chip. Its lights are subentries that the user adds.
  entity-category: done
  entity-device-class: done
  entity-disabled-by-default: done
  entity-translations: done
  exception-translations: done
  icon-translations: done
  reconfiguration-flow: done
  repair-issues: done
  stale-devices:
    status: exempt
    comment: A device goes with its entry or subentry, and cannot go stale otherwise.

  # Platinum
  async-dependency:
    status: exempt
    comment: |
      aioesphomeapi is asynchronous. smbus2 cannot be, because Linux's i2c-dev has only
      blocking calls. So each local bus has a thread, and nothing blocks the event loop.
  inject-websession:
    status: exempt
    comment: It makes no HTTP requests.
  strict-typing: done
