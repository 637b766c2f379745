# Our package on ESPHome's `host` platform. firmware.py fills in the substitutions.
substitutions:
  etek_led_i2c: led_bus

packages:
  etek_led: !include package.yaml

esphome:
  name: ${name}
  build_path: ${build_path}

host:
  mac_address: ${mac}

logger:
  level: WARN

mdns:
  disabled: true

api:
  reboot_timeout: 0s

i2c:
  id: led_bus
  device: /dev/null # shim.c takes every transfer, so no real bus can be reached
  scan: false
