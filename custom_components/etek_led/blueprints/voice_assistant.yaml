blueprint:
  name: "Etek LED: Voice assistant"
  description: >-
    Shows what an Assist satellite is doing. The light is steady while the satellite
    listens, spins while it thinks, and breathes while it replies. A single LED blinks
    instead of spinning. If the satellite is stuck in one of these phases, the light
    stops showing it after 2 minutes.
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
      name: Colour while listening
      default: [0, 120, 255]
      selector:
        color_rgb:
    thinking_color:
      name: Colour while thinking
      default: [200, 0, 255]
      selector:
        color_rgb:
    replying_color:
      name: Colour while replying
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
      description: >-
        When several notifications are on the light, the one with the highest priority
        shows. With equal priorities, the newest shows.
      default: 80
      selector:
        number:
          min: 0
          max: 100

mode: restart

triggers:
  - id: change
    trigger: state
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
  looks:
    listening:
      color: !input listening_color
      effect: "off"
      speed: 1
    processing:
      color: !input thinking_color
      # If a group has a single LED among its members, all of its lights blink.
      effect: >-
        {{ 'blink' if expand(light) | map(attribute='attributes.effect_list', default=['spinner'])
          | reject('contains', 'spinner') | list else 'spinner' }}
      speed: 1.5
    responding:
      color: !input replying_color
      effect: breathe
      speed: 3
  look: "{{ looks.get(states(source), {}) }}"
  # A satellite can get stuck in a phase, which would hide other notifications.
  seconds_left: >-
    {% if not look %} 0
    {% elif trigger.id | default('') == 'change' %} 120
    {% else %} {{ (120 - (now() - states[source].last_changed).total_seconds()) | round(3) }}
    {% endif %}

conditions: "{{ has_value(light) }}"

actions:
  - if: "{{ seconds_left > 0 }}"
    then:
      - action: etek_led.notify
        target:
          entity_id: !input light
        data:
          id: "{{ id }}"
          owner: "{{ this.entity_id }}"
          priority: !input priority
          brightness_pct: !input brightness
          rgb_color: "{{ look.color }}"
          effect: "{{ look.effect }}"
          speed: "{{ look.speed }}"
          duration: "{{ [seconds_left, 120] | min }}"
    else:
      - action: etek_led.dismiss
        target:
          entity_id: !input light
        data:
          id: "{{ id }}"
