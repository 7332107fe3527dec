# SPDX-License-Identifier: GPL-2.0
display:
  - platform: lcd_pcf8574
    dimensions: 16x2
    address: 0x27
    user_characters:
      - position: "1"
        data:
          - 0b01010
          - 0b10101
          - 0b10001
          - 0b10001
          - 0b01010
          - 0b00100
          - 0b00000
          - 0b11111
      - position: 0
        data: [2, 4, 14, 17, 31, 16, 14, 0]
