notify:
  target: &lights
    entity:
      integration: etek_led
      domain: light
  fields:
    duration: &duration
      default: 5
      selector:
        number:
          min: 0
          max: 3600
          step: 0.1
          unit_of_measurement: s
          mode: box
    rgb_color: &rgb_color
      example: "[255, 100, 0]"
      selector:
        color_rgb:
    brightness_pct: &brightness_pct
      selector:
        number:
          min: 1
          max: 100
          unit_of_measurement: "%"
    effect:
      selector:
        select:
          translation_key: effect
          options: ["off", breathe, blink, candle, colorloop, spinner, rainbow]
    alternatives: &alternatives
      collapsed: true
      fields:
        color_name:
          example: orange
          selector:
            text:
        color_temp_kelvin:
          selector:
            color_temp:
              unit: kelvin
              min: 2000
              max: 6500
        brightness: &brightness
          selector:
            number:
              min: 1
              max: 255

show_level:
  target: *lights
  fields:
    level:
      required: true
      example: 60
      selector:
        number:
          min: 0
          max: 100
          unit_of_measurement: "%"
    rgb_color: *rgb_color
    brightness_pct: *brightness_pct
    transition: &transition
      selector:
        number:
          min: 0
          max: 300
          step: 0.1
          unit_of_measurement: s
          mode: box
    alternatives: *alternatives

set_pixels:
  target: *lights
  fields:
    pixels:
      required: true
      example: '[red, "#00ff00", [0, 0, 255]]'
      selector:
        object:
    brightness_pct: *brightness_pct
    transition: *transition
    alternatives:
      collapsed: true
      fields:
        brightness: *brightness

identify_output:
  fields:
    device_id:
      required: true
      selector:
        device:
          filter:
            integration: etek_led
            manufacturer: Etek Microelectronics
    output:
      required: true
      example: 7
      selector:
        number:
          min: 0
          max: 36
          mode: box
    duration: *duration
