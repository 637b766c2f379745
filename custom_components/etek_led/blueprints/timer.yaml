blueprint:
  name: "Etek LED: Timer"
  description: >-
    Shows how much time a timer has left. The light holds still while the timer is
    paused, and blinks when the timer ends. For a satellite's voice timers (Home
    Assistant 2026.12 or later), it shows the timer that ends next. A single LED dims as
    the time runs out.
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
      name: Timer or list of voice timers
      selector:
        entity:
          filter:
            domain: [timer, timer_list]
    color:
      name: Colour
      default: [255, 140, 0]
      selector:
        color_rgb:
    end_color:
      name: Colour at the end
      default: [255, 0, 0]
      selector:
        color_rgb:
    end_duration:
      name: How long to blink at the end
      default: 10
      selector:
        number:
          min: 0.5
          max: 3600
          step: 0.5
          unit_of_measurement: s
          mode: box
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

trigger_variables:
  source: !input source
  is_list: "{{ source.startswith('timer_list.') }}"

# The installer adds triggers for voice timers, if this Home Assistant has voice timers.
triggers:
  - id: change
    trigger: state
    entity_id: !input source
  # The other triggers catch up with changes that the automation may have missed.
  - trigger: homeassistant
    event: start
  - id: reload
    trigger: event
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
  id: "{{ this.entity_id[-64:] }}"
  end_duration: !input end_duration
  is_showing: >-
    {{ expand(light) | map(attribute='attributes.notifications', default=[])
      | select('contains', id) | list != [] }}
  cause: "{{ trigger.id | default('') }}"

conditions:
  - "{{ has_value(light) }}"
  # If a voice timer's event changed the list's count, the state trigger has run already.
  - "{{ cause != 'voice' or states[source].last_reported > states[source].last_changed }}"
  # An automation that has been on since the timer last changed has missed nothing.
  - >-
    {{ cause != 'reload' or not has_value(source)
      or as_datetime(this.last_changed) > states[source].last_changed }}

actions:
  - variables:
      timers: []
      has_ended: false
      ended_at: 0
  - if: "{{ is_list and has_value(source) }}"
    then:
      - action: timer_list.get_timers
        target:
          entity_id: !input source
        response_variable: response
      - variables:
          timers: "{{ response[source].timers }}"
          # A list keeps its finished timers, so only one that ended with this change counts.
          has_ended: >-
            {{ trigger.timer.status == 'finished' if cause == 'voice'
              else cause == 'change' and trigger.from_state is not none
                and timers | selectattr('status', 'eq', 'finished')
                | map(attribute='ended_at') | map('as_datetime')
                | select('gt', trigger.from_state.last_reported) | list != [] }}
          ended_at: >-
            {{ timers | selectattr('status', 'eq', 'finished') | map(attribute='ended_at')
              | map('as_timestamp') | max | default(0) }}
  - if: "{{ not is_list and has_value(source) }}"
    then:
      - variables:
          timers: >-
            {% set timer = states[source].attributes %}
            {{ [{
              'status': states(source),
              'total_duration': as_timedelta(timer.duration).total_seconds(),
              'remaining': as_timestamp(timer.finishes_at) - now().timestamp()
                if 'finishes_at' in timer
                else as_timedelta(timer.get('remaining', '0')).total_seconds(),
            }] }}
          has_ended: >-
            {{ cause == 'change' and state_attr(source, 'last_transition') == 'finished'
              and trigger.from_state is not none
              and trigger.from_state.state in ['active', 'paused'] }}
          ended_at: >-
            {{ as_timestamp(states[source].last_changed)
              if state_attr(source, 'last_transition') == 'finished' else 0 }}
  - variables:
      # Running timers come before paused ones, and then the shortest comes first.
      standing: >-
        {{ timers | selectattr('status', 'in', ['active', 'paused'])
          | sort(attribute='status,remaining') }}
      # Catching up must not cut short a blink that is still showing.
      blink_seconds: >-
        {% if has_ended %} {{ end_duration }}
        {% elif cause not in ['change', 'voice'] and is_showing and not standing %}
          {{ [ended_at + end_duration - now().timestamp(), end_duration] | min | round(3) }}
        {% else %} 0
        {% endif %}
  - if: "{{ standing != [] }}"
    then:
      - variables:
          left: "{{ [standing[0].remaining, 0] | max | round(3) }}"
          # No countdown can be longer than a week.
          runs: "{{ standing[0].status == 'active' and left <= 604800 }}"
      - action: etek_led.notify
        target:
          entity_id: !input light
        data:
          id: "{{ id }}"
          owner: "{{ this.entity_id }}"
          priority: !input priority
          brightness_pct: !input brightness
          rgb_color: !input color
          level: "{{ (100 * left / [standing[0].total_duration, left, 1] | max) | round(3) }}"
          duration: "{{ left if runs else 1 }}"
          countdown: "{{ runs }}"
          until_dismissed: "{{ not runs }}"
  - if: "{{ blink_seconds > 0 }}"
    then:
      - action: etek_led.notify
        target:
          entity_id: !input light
        data:
          id: "{{ id[-60:] ~ ' end' if standing else id }}"
          owner: "{{ this.entity_id }}"
          priority: !input priority
          brightness_pct: !input brightness
          rgb_color: !input end_color
          effect: blink
          duration: "{{ blink_seconds }}"
  - if: "{{ not standing and blink_seconds <= 0 }}"
    then:
      - action: etek_led.dismiss
        target:
          entity_id: !input light
        data:
          id: "{{ id }}"
