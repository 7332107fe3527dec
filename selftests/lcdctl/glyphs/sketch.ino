// SPDX-License-Identifier: GPL-2.0
#include <LiquidCrystal_I2C.h>

LiquidCrystal lcd(12, 11, 10, 5, 4, 3, 2); // it's {1, 2, 3, 4, 5, 6, 7, 8}
const int leds[] = { 6, 7, 8 };

byte heart[8] = {
  B01010, // top
  B10101,
  B10001,
  B10001, /* 1, 2 */
  B01010,
  B00100,
  B00000,
  B11111,
};

const uint8_t acute[] PROGMEM = {0b00010, 0b00100, 0b01110, 0b10001, 0b11111, 0b10000, 0b01110};

void setup() {
  lcd.begin(16, 2);
  lcd.createChar(2, heart);
  lcd.print("1, 2, 3, 4, 5, 6, 7, 8");
}
