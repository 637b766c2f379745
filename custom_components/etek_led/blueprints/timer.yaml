blueprint:
  name: "Etek LED: Timer"
  description: >-
    Counts a timer down on the light, holds while it is paused, and blinks at its end.
    Of a satellite's voice timers (Home Assistant 2026.12 or later) it shows the next to
    end. A single LED dims as the time runs out.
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
      name: Color
      default: [255, 140, 0]
      selector:
        color_rgb:
    end_color:
      name: Color at the end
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
      description: The light shows the highest, and the newest among equals.
      default: 40
      selector:
        number:
          min: 0
          max: 100

mode: restart

trigger_variables:
  source: !input source
  is_list: "{{ source.startswith('timer_list.') }}"

# Triggers for voice timers are added on installing, where Home Assistant has them.
triggers:
  - id: change
    trigger: state
    entity_id: !input source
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
  id: "{{ this.entity_id[-60:] }}"
  cause: "{{ trigger.id | default('') }}"

conditions:
  - "{{ has_value(light) }}"
  # What changes a list's count has come as a change already.
  - "{{ cause != 'voice' or states[source].last_reported > states[source].last_changed }}"

actions:
  - variables:
      timers: []
      has_ended: false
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
  - variables:
      # The running before the paused, and then the shortest.
      standing: >-
        {{ timers | selectattr('status', 'in', ['active', 'paused'])
          | sort(attribute='status,remaining') }}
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
          priority: !input priority
          brightness_pct: !input brightness
          rgb_color: !input color
          level: "{{ (100 * left / [standing[0].total_duration, left, 1] | max) | round(3) }}"
          duration: "{{ left if runs else 1 }}"
          countdown: "{{ runs }}"
          until_dismissed: "{{ not runs }}"
  - if: "{{ has_ended }}"
    then:
      - action: etek_led.notify
        target:
          entity_id: !input light
        data:
          id: "{{ id ~ ' end' if standing else id }}"
          priority: !input priority
          brightness_pct: !input brightness
          rgb_color: !input end_color
          effect: blink
          duration: !input end_duration
  - if: "{{ not standing and not has_ended }}"
    then:
      - action: etek_led.dismiss
        target:
          entity_id: !input light
        data:
          id: "{{ id }}"
