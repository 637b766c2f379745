blueprint:
  name: "Etek LED: Level"
  description: >-
    Fills the light like a gauge. It shows a media player's volume, or a number between
    a minimum and a maximum. A single LED shows the level as its brightness.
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
      name: Media player or number
      selector:
        entity:
          filter:
            domain: [media_player, sensor, number, input_number, counter]
    always:
      name: Show it all the time
      description: If this is off, the level shows only for a short time after each change.
      default: false
      selector:
        boolean:
    duration:
      name: How long to show a change
      default: 3
      selector:
        number:
          min: 0.5
          max: 3600
          step: 0.5
          unit_of_measurement: s
          mode: box
    minimum:
      name: Minimum
      description: >-
        The value at which no pixel is lit. If you leave this empty, the entity's own
        minimum is used, or 0 if it has none.
      default: ""
      selector:
        number:
          step: any
          mode: box
    maximum:
      name: Maximum
      description: >-
        The value at which all pixels are lit. If you leave this empty, the entity's own
        maximum is used, or 100 if it has none.
      default: ""
      selector:
        number:
          step: any
          mode: box
    color:
      name: Colour
      default: [255, 255, 255]
      selector:
        color_rgb:
    muted_color:
      name: Colour while muted
      default: [255, 0, 0]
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
      default: 40
      selector:
        number:
          min: 0
          max: 100

mode: restart

triggers:
  - id: change
    trigger: state
    entity_id: !input source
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
  always: !input always
  minimum: !input minimum
  maximum: !input maximum
  color: !input color
  muted_color: !input muted_color
  # Before and after the change: [value, muted], or [] where there is no number.
  readings: >-
    {% set found = namespace(readings=[]) %}
    {% for state in [trigger.from_state | default(none), states[source]] %}
      {% set attributes = state.attributes if state else {} %}
      {% if source.startswith('media_player.') %}
        {% set value = attributes.volume_level * 100 if attributes.get('volume_level') is number %}
      {% else %}
        {% set value = state.state if state %}
      {% endif %}
      {% set reading = [value | float, attributes.get('is_volume_muted') == true]
        if value is defined and is_number(value) else [] %}
      {% set found.readings = found.readings + [reading] %}
    {% endfor %}
    {{ found.readings }}
  is_change: "{{ trigger.id | default('') == 'change' }}"
  duration: !input duration
  is_showing: >-
    {{ expand(light) | map(attribute='attributes.notifications', default=[])
      | select('contains', id) | list != [] }}
  # A source that has only come back from being unavailable has not changed.
  # Catching up must not cut short a change that is still showing.
  seconds_left: >-
    {% if readings[1] == [] %} 0
    {% elif is_change %} {{ duration if readings[0] != [] else 0 }}
    {% elif is_showing %}
      {{ (duration - (now() - states[source].last_updated).total_seconds()) | round(3) }}
    {% else %} 0
    {% endif %}

conditions:
  - "{{ has_value(light) }}"
  - "{{ not is_change or readings[0] != readings[1] }}"

actions:
  - if: "{{ readings[1] != [] and (always or seconds_left > 0) }}"
    then:
      - action: etek_led.notify
        target:
          entity_id: !input light
        data:
          id: "{{ id }}"
          owner: "{{ this.entity_id }}"
          priority: !input priority
          brightness_pct: !input brightness
          rgb_color: "{{ muted_color if readings[1][1] else color }}"
          duration: "{{ ([0, seconds_left, duration] | sort)[1] }}"
          until_dismissed: !input always
          level: >-
            {% set low = [minimum, state_attr(source, 'min'), state_attr(source, 'minimum'), 0]
              | select('is_number') | first | float %}
            {% set high = [maximum, state_attr(source, 'max'), state_attr(source, 'maximum'), 100]
              | select('is_number') | first | float %}
            {% set value = readings[1][0] %}
            {% set part = (value - low) / (high - low) if high != low else (value >= high) | int %}
            {{ ([0, 100 * part, 100] | sort)[1] | round(3) }}
    else:
      - action: etek_led.dismiss
        target:
          entity_id: !input light
        data:
          id: "{{ id }}"
