blueprint:
  name: "Etek LED: Alert"
  description: >-
    Shows a colour or an effect while a binary sensor or a switch is on. It can use the
    whole light or only some pixels.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    light:
      name: Light
      selector:
        entity:
          filter:
            - integration: etek_led
              domain: light
            - integration: group
              domain: light
    source:
      name: Binary sensor or switch
      selector:
        entity:
          filter:
            domain: [binary_sensor, switch, input_boolean]
    color:
      name: Colour
      default: [255, 0, 0]
      selector:
        color_rgb:
    effect:
      name: Effect
      description: Choose an effect, or type the name of an effect that you have saved.
      default: breathe
      selector:
        select:
          custom_value: true
          options: ["off", breathe, blink, candle, colorloop, spinner, rainbow]
    only_pixels:
      name: Only these pixels
      description: For example 1-2, 7. Leave this empty to use the whole light.
      default: ""
      selector:
        text:
    brightness:
      name: Brightness
      default: 100
      selector:
        number:
          min: 1
          max: 100
          unit_of_measurement: "%"
    priority:
      name: Priority
      description: >-
        When several notifications are on the light, the one with the highest priority
        shows. With equal priorities, the newest shows.
      default: 60
      selector:
        number:
          min: 0
          max: 100

mode: restart

triggers:
  - trigger: state
    entity_id: !input source
    to: null
  # The other triggers catch up with changes that the automation may have missed.
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded
  - trigger: state
    entity_id: !input light
    from: unavailable
  # The members of a light group have changed.
  - trigger: state
    entity_id: !input light
    attribute: entity_id
  # This automation has been turned on again.
  - trigger: template
    value_template: "{{ this is not none and is_state(this.entity_id, 'on') }}"

variables:
  light: !input light
  source: !input source
  id: "{{ this.entity_id[-64:] }}"

conditions: "{{ has_value(light) }}"

actions:
  - if: "{{ is_state(source, 'on') }}"
    then:
      - action: etek_led.notify
        target:
          entity_id: !input light
        data:
          id: "{{ id }}"
          owner: "{{ this.entity_id }}"
          priority: !input priority
          brightness_pct: !input brightness
          rgb_color: !input color
          effect: !input effect
          only_pixels: !input only_pixels
          until_dismissed: true
    else:
      - action: etek_led.dismiss
        target:
          entity_id: !input light
        data:
          id: "{{ id }}"
