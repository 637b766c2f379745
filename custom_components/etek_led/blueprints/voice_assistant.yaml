blueprint:
  name: "Etek LED: Voice assistant"
  description: >-
    The light is steady while an Assist satellite listens, spins while it thinks, and
    swells while it replies. A single LED blinks in place of spinning.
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
      name: Assist satellite
      selector:
        entity:
          filter:
            domain: assist_satellite
    listening_color:
      name: Color while listening
      default: [0, 120, 255]
      selector:
        color_rgb:
    thinking_color:
      name: Color while thinking
      default: [200, 0, 255]
      selector:
        color_rgb:
    replying_color:
      name: Color while replying
      default: [0, 255, 120]
      selector:
        color_rgb:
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
      description: The light shows the highest, and the newest among equals.
      default: 80
      selector:
        number:
          min: 0
          max: 100

mode: restart

triggers:
  - trigger: state
    entity_id: !input source
    to: null
  # These catch up with what has happened unseen.
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded
  - trigger: state
    entity_id: !input light
    from: unavailable

variables:
  light: !input light
  source: !input source
  id: "{{ this.entity_id[-64:] }}"
  looks:
    listening:
      color: !input listening_color
      effect: "off"
      speed: 1
    processing:
      color: !input thinking_color
      # In a group, one single LED makes all blink.
      effect: >-
        {{ 'blink' if expand(light) | map(attribute='attributes.effect_list', default=['spinner'])
          | reject('contains', 'spinner') | list else 'spinner' }}
      speed: 1.5
    responding:
      color: !input replying_color
      effect: breathe
      speed: 3
  look: "{{ looks.get(states(source), {}) }}"

conditions: "{{ has_value(light) }}"

actions:
  - if: "{{ look != {} }}"
    then:
      - action: etek_led.notify
        target:
          entity_id: !input light
        data:
          id: "{{ id }}"
          priority: !input priority
          brightness_pct: !input brightness
          rgb_color: "{{ look.color }}"
          effect: "{{ look.effect }}"
          speed: "{{ look.speed }}"
          until_dismissed: true
    else:
      - action: etek_led.dismiss
        target:
          entity_id: !input light
        data:
          id: "{{ id }}"
