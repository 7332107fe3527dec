// SPDX-License-Identifier: GPL-2.0
/*
 * Splits the bytes written to /dev/lcd16x2 into tokens. It parses UTF-8 and ECMA-48 one byte at
 * a time, in fixed memory. terminal.c gives the tokens their meaning.
 *
 * Each state has a function that returns true if it accepted the byte. A byte that is not
 * accepted ends the sequence and is read again as text, so a malformed sequence never swallows
 * the text after it.
 */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "decoder.h"

#define CSI_LENGTH	2	/* ESC [ */
#define LCODE_LENGTH	3	/* ESC [ L */
#define PALETTE_LENGTH	10	/* ESC ] P and seven digits */

static void emit_token(struct lcd_decoder *decoder, enum lcd_token_type type, u32 value)
{
	decoder->tokens[decoder->count++] = (struct lcd_token){ type, value };
	decoder->state = LCD_IN_TEXT;
}

static bool is_intermediate(u8 byte)
{
	return byte >= ' ' && byte <= '/';
}

static bool in_escape(struct lcd_decoder *decoder, u8 byte)
{
	if (byte < ' ' || byte > '~')
		return false;

	if (is_intermediate(byte)) {
		decoder->state = LCD_IN_INTERMEDIATE;
		decoder->intermediate = byte;
	} else if (decoder->state == LCD_IN_INTERMEDIATE) {
		decoder->state = LCD_IN_TEXT;
		if (decoder->intermediate == '(' || decoder->intermediate == ')')
			emit_token(decoder,
				   decoder->intermediate == '(' ? LCD_TOKEN_G0 : LCD_TOKEN_G1,
				   byte);
	} else if (byte == ']') {
		decoder->state = LCD_IN_COMMAND;
	} else if (strchr("PX^_", byte)) {
		decoder->state = LCD_IN_STRING;
	} else if (byte == '[') {
		decoder->state = LCD_IN_CSI;
		decoder->private = false;
		decoder->unsupported = false;
		decoder->intermediate = 0;
		decoder->param = 0;
		memset(decoder->params, 0, sizeof(decoder->params));
	} else {
		emit_token(decoder, LCD_TOKEN_ESCAPE, byte);
	}
	return true;
}

static void add_to_params(struct lcd_decoder *decoder, u8 byte)
{
	if (byte == '?' && decoder->length == CSI_LENGTH) {
		decoder->private = true;
	} else if (byte != ';' && !isdigit(byte)) {
		decoder->unsupported = true;
	} else if (decoder->param < LCD_PARAMS_MAX) {
		u16 *value = &decoder->params[decoder->param];

		if (byte == ';')
			decoder->param++;
		else
			*value = min_t(u32, *value * 10 + byte - '0', U16_MAX);
	}
}

static bool in_csi(struct lcd_decoder *decoder, u8 byte)
{
	if (byte < ' ' || byte > '~')
		return false;

	if (is_intermediate(byte)) {
		decoder->intermediate = byte;
	} else if (byte < '@') {
		if (decoder->intermediate)
			return false;
		add_to_params(decoder, byte);
	} else if (byte == 'L' && decoder->length == CSI_LENGTH) {
		decoder->state = LCD_IN_LCODE;
	} else if (decoder->unsupported || decoder->intermediate) {
		decoder->state = LCD_IN_TEXT;
	} else {
		emit_token(decoder, decoder->private ? LCD_TOKEN_PRIVATE : LCD_TOKEN_CSI, byte);
	}
	return true;
}

static bool in_lcode(struct lcd_decoder *decoder, u8 byte)
{
	unsigned int length = decoder->length - LCODE_LENGTH;
	bool last = byte == ';';

	/* If no code follows, ESC [ L is the standard Insert Line. */
	if (!length && byte < ' ')
		emit_token(decoder, LCD_TOKEN_CSI, 'L');
	if (length >= LCD_LCODE_MAX || !byte)
		return false;

	if (!length) {
		last = strchr("DdCcBbFfNnLRlrkI+-*", byte);
		if (!last && !strchr("Gxy", byte))
			return false;
	} else if (decoder->lcode[0] == 'G') {
		if (!last && !isxdigit(byte))
			return false;
	} else if (!last && !isdigit(byte) && byte != 'x' && byte != 'y') {
		return false;
	}

	decoder->lcode[length] = byte;
	decoder->lcode[length + 1] = '\0';
	if (last)
		emit_token(decoder, LCD_TOKEN_LCODE, decoder->lcode[0]);
	return true;
}

/* The other string terminator, ESC \, is parsed as a separate escape sequence. */
static bool in_string(struct lcd_decoder *decoder, u8 byte)
{
	if (byte == '\a')
		decoder->state = LCD_IN_TEXT;
	return byte >= ' ' || byte == '\a' || byte == '\t';
}

/* The Linux console's two palette commands have no terminator. */
static bool in_command(struct lcd_decoder *decoder, u8 byte)
{
	decoder->state = byte == 'R' ? LCD_IN_TEXT : byte == 'P' ? LCD_IN_PALETTE : LCD_IN_STRING;
	return in_string(decoder, byte);
}

static bool in_sequence(struct lcd_decoder *decoder, u8 byte)
{
	if (decoder->length >= LCD_SEQUENCE_MAX)
		return false;

	switch (decoder->state) {
	case LCD_IN_ESCAPE:
	case LCD_IN_INTERMEDIATE:
		return in_escape(decoder, byte);
	case LCD_IN_CSI:
		return in_csi(decoder, byte);
	case LCD_IN_LCODE:
		return in_lcode(decoder, byte);
	case LCD_IN_COMMAND:
		return in_command(decoder, byte);
	case LCD_IN_PALETTE:
		return decoder->length < PALETTE_LENGTH && isxdigit(byte);
	case LCD_IN_STRING:
		return in_string(decoder, byte);
	default:
		return false;
	}
}

/* Emit the bytes of an invalid UTF-8 sequence as ROM codes. */
static void spill_bytes(struct lcd_decoder *decoder)
{
	for (unsigned int i = 0; i < decoder->held; i++)
		emit_token(decoder, LCD_TOKEN_CHAR, LCD_CHAR_CODE | decoder->utf8[i]);
	decoder->held = 0;
}

/* The range of the second byte rules out overlong forms, surrogates and values that are too big. */
static bool continues(const struct lcd_decoder *decoder, u8 byte)
{
	u8 lead = decoder->held == 1 ? decoder->utf8[0] : 0;
	u8 minimum = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	u8 maximum = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;

	return byte >= minimum && byte <= maximum;
}

static bool in_utf8(struct lcd_decoder *decoder, u8 byte)
{
	unsigned int size = decoder->utf8[0] < 0xe0 ? 2 : decoder->utf8[0] < 0xf0 ? 3 : 4;
	u32 ch = decoder->utf8[0] & 0x7f >> size;

	if (!continues(decoder, byte)) {
		spill_bytes(decoder);
		return false;
	}

	decoder->utf8[decoder->held++] = byte;
	if (decoder->held == size) {
		for (unsigned int i = 1; i < size; i++)
			ch = ch << 6 | (decoder->utf8[i] & 0x3f);
		decoder->held = 0;
		emit_token(decoder, LCD_TOKEN_CHAR, ch);
	}
	return true;
}

/* Decode one byte. The tokens that it completes stay in @decoder until the next call. */
void lcd_decoder_feed(struct lcd_decoder *decoder, u8 byte)
{
	decoder->count = 0;
	if (decoder->held && in_utf8(decoder, byte))
		return;
	if (in_sequence(decoder, byte)) {
		decoder->length++;
		return;
	}

	decoder->state = LCD_IN_TEXT;
	if (byte == '\e') {
		decoder->state = LCD_IN_ESCAPE;
		decoder->length = 1;
	} else if (byte >= 0xc2 && byte <= 0xf4) {
		decoder->utf8[decoder->held++] = byte;
	} else {
		emit_token(decoder, LCD_TOKEN_CHAR, byte < 0x80 ? byte : LCD_CHAR_CODE | byte);
	}
}

/* Stop waiting for the rest of a UTF-8 character. */
void lcd_decoder_finish(struct lcd_decoder *decoder)
{
	decoder->count = 0;
	spill_bytes(decoder);
}
