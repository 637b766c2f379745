notify:
  target: &lights
    entity:
      - integration: etek_led
        domain: light
      - integration: group
        domain: light
  fields:
    duration:
      default: 5
      selector:
        number:
          min: 0
          max: 604800
          step: 0.1
          unit_of_measurement: s
          mode: box
    until_dismissed: &switch
      selector:
        boolean:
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
        state:
          attribute: effect
    id: &id
      example: doorbell
      selector:
        text:
    layering:
      collapsed: true
      fields:
        priority:
          default: 50
          selector:
            number:
              min: 0
              max: 100
        urgent: *switch
        owner:
          selector:
            entity:
        only_pixels:
          example: 1-2, 7
          selector:
            text:
    pattern:
      collapsed: true
      fields:
        level:
          selector: &percent
            number:
              min: 0
              max: 100
              unit_of_measurement: "%"
        countdown: *switch
        pixels:
          example: &pixels_example red, lime, blue
          selector: &pixels
            object:
              multiple: true
              translation_key: pixels
              label_field: color
              description_field: count
              # The labels show within a step, where the editor does not translate.
              fields:
                color:
                  label: Color
                  required: true
                  selector:
                    color_rgb:
                count:
                  label: Number of pixels
                  selector:
                    number:
                      min: 1
                      max: 512
                      mode: box
        speed: &speed
          default: 1
          selector:
            number:
              min: 0.1
              max: 10
              step: 0.1
        reverse: *switch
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
        hs_color:
          example: "[300, 70]"
          selector:
            text:
        xy_color:
          example: "[0.52, 0.43]"
          selector:
            text:
        rgbw_color:
          example: "[255, 100, 100, 50]"
          selector:
            text:
        rgbww_color:
          example: "[255, 100, 100, 50, 70]"
          selector:
            text:
        brightness: &brightness
          selector:
            number:
              min: 1
              max: 255

dismiss:
  target: *lights
  fields:
    id: *id
    topmost: *switch
    duration:
      example: "00:30:00"
      selector:
        duration:

test_indicator:
  target:
    entity:
      integration: etek_led
      domain: switch

show_level:
  target: *lights
  fields:
    level:
      required: true
      example: 60
      selector: *percent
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
      example: *pixels_example
      selector: *pixels
    brightness_pct: *brightness_pct
    transition: *transition
    alternatives:
      collapsed: true
      fields:
        brightness: *brightness

save_effect:
  fields:
    name: &name
      required: true
      example: Police
      selector:
        text:
    steps:
      example: "[{color_name: red, hold: 0.5}, {color_name: blue, hold: 0.5}]"
      selector:
        object:
          multiple: true
          translation_key: steps
          fields:
            rgb_color:
              selector:
                color_rgb:
            pixels:
              selector: *pixels
            hold:
              selector: &seconds
                number:
                  min: 0
                  max: 604800
                  step: 0.05
                  unit_of_measurement: s
                  mode: box
            fade:
              selector: *seconds
    base:
      selector:
        select:
          translation_key: effect
          options: [breathe, blink, candle, colorloop, spinner, rainbow]
    speed: *speed
    reverse: *switch
    rotate:
      selector:
        number:
          min: 0.05
          max: 604800
          step: 0.05
          unit_of_measurement: s
          mode: box

delete_effect:
  fields:
    name: *name

get_effects:
  fields:
    name:
      example: Police
      selector:
        text:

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
    duration:
      default: 5
      selector:
        number:
          min: 0
          max: 3600
          step: 0.1
          unit_of_measurement: s
          mode: box
