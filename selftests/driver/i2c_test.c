// SPDX-License-Identifier: GPL-2.0
/*
 * I2C buses as they really are: slower than described, made of GPIO lines, with limits
 * that they do not declare, and now and then refusing a byte.
 */
#include <linux/i2c.h>

#include "lib/test.h"

FIXTURE(bus) {
	struct rig rig;
	int log;
};

FIXTURE_VARIANT(bus) {
	struct wiring wiring;
	unsigned int smbus;
	unsigned int grown_ns;
};

FIXTURE_VARIANT_ADD(bus, pcf) { PCF_ON("backpack") };
FIXTURE_VARIANT_ADD(bus, pcf_read) { PCF_READ_ON("backpack") };
FIXTURE_VARIANT_ADD(bus, mcp) { MCP_ON("backpack") };

/* Its longest write, of 9 bytes, takes 0.92 ms. */
FIXTURE_VARIANT_ADD(bus, module) { MODULE_ON("backpack"), .grown_ns = 900000 };

FIXTURE_VARIANT_ADD(bus, mcp_smbus) {
	MCP_ON("backpack"), I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_I2C_BLOCK
};

FIXTURE_SETUP(bus)
{
	self->log = log_open();
	unbind_all();
	rig_wire(&self->rig, &variant->wiring);
	sim(&self->rig, "smbus %u", variant->smbus);
}

FIXTURE_TEARDOWN(bus)
{
	EXPECT_EQ(0, log_count(self->log, "is not responding"));
	rig_stop(&self->rig);
}

/* As on an idle Pi 4, whose bus also changes its speed with the load. */
TEST_F_TIMEOUT(bus, slow_clock_gets_short_transfers, 600)
{
	struct rig *rig = &self->rig;

	sim(rig, "i2c_hz 40000");
	rig_bind(rig);
	send_frames(rig, 10);
	sleep_ms(6000);
	EXPECT_LE(look(rig).longest_hold_ns, 5 * MS);

	/* They grow again, and the waits have always been those for the described clock. */
	sim(rig, "i2c_hz 100000");
	send_frames(rig, 10);
	sim(rig, "zero_hold");
	send_frames(rig, 2);
	EXPECT_GT(look(rig).longest_hold_ns, variant->grown_ns ?: 2 * MS);
	EXPECT_LE(look(rig).longest_hold_ns, 5 * MS);

	sim(rig, "i2c_hz 40000");
	show(rig, "\033[H----");
	sim(rig, "zero_hold");
	send_frames(rig, 2);
	EXPECT_LE(look(rig).longest_hold_ns, 5 * MS);
	EXPECT_DISPLAY(rig, LAST_FRAME);
	EXPECT_STREQ("", violations(rig));
}

/* The driver subtracts its quickest write, so a delay in that one makes the bus look faster. */
TEST_F_TIMEOUT(bus, delay_in_the_first_writes_does_not_lengthen_later_ones, 600)
{
	struct rig *rig = &self->rig;

	for (int delay_us = 50; delay_us <= 200; delay_us += 50) {
		rig_wire(rig, &variant->wiring);
		sim(rig, "smbus %u;i2c_hz 40000;transfer_us %d", variant->smbus, delay_us);
		rig_bind(rig);
		sim(rig, "transfer_us 0");
		for (int i = 0; i < 10; i++)
			show(rig, "x");
		send_frames(rig, 2);
		EXPECT_LE(look(rig).longest_hold_ns, 5 * MS)
			TH_LOG("%d us", delay_us);
		EXPECT_DISPLAY(rig, LAST_FRAME);
		STOP_CLEANLY(rig);
	}
}

TEST_F_TIMEOUT(bus, long_writes_that_fail_are_shortened, 6000)
{
	static const char *const limits[] = {
		"reject_write 2", "reject_write 4", "reject_write 16", "reject_write 25",
		"cut_write 3", "cut_write 10", "cut_write 11", "cut_write 20",
	};
	struct rig *rig = &self->rig;
	char repairs[16];

	for (int i = 0; i < ARRAY_SIZE(limits); i++) {
		rig_wire(rig, &variant->wiring);
		sim(rig, "smbus %u;%s", variant->smbus, limits[i]);
		rig_bind(rig);

		/* The driver tries longer writes three more times, and then it has learnt. */
		set(rig, "refresh_ms", "0");
		for (int attempt = 0; attempt < 4; attempt++) {
			send_frames(rig, 6);
			EXPECT_DISPLAY(rig, LAST_FRAME);
			sleep_ms(130000);
		}
		set(rig, "refresh_ms", "5000");
		stpcpy(repairs, get(rig, "repairs"));
		sim(rig, "zero");
		send_frames(rig, 6);
		sleep_ms(6000);
		EXPECT_DISPLAY(rig, LAST_FRAME);
		EXPECT_STREQ(repairs, get(rig, "repairs"))
			TH_LOG("%s", limits[i]);
		STOP_CLEANLY(rig);
	}
}

/* Unlike the number of transfers, this does not depend on when a read-back happens. */
static __u64 longest_transfer_ns(struct rig *rig)
{
	sim(rig, "zero_hold");
	send_frames(rig, 12);
	return at_rest(rig).longest_hold_ns;
}

/* Half a byte may complete an address that has no RAM, which does no harm. */
TEST_F_TIMEOUT(bus, refused_byte_breaks_no_limit, 600)
{
	struct rig *rig = &self->rig;
	__u64 longest;

	rig_bind(rig);
	set(rig, "refresh_ms", "0");
	longest = longest_transfer_ns(rig);

	for (int byte = 1; byte <= 110; byte += 1 + byte / 25) {
		const char *broken;

		sim(rig, "zero;refuse %d", byte);
		send_frames(rig, 2);
		at_rest(rig);
		broken = violations(rig);
		ASSERT_TRUE(!*broken || !strcmp(broken, "no_such_address "))
			TH_LOG("byte %d: %s", byte, broken);
		EXPECT_DISPLAY(rig, LAST_FRAME);
	}

	/* Nor was it taken for a limit of the adapter's. */
	EXPECT_GE(longest_transfer_ns(rig), longest * 9 / 10);
}

/* A loose contact refuses one write while the writes are still growing. */
TEST_F_TIMEOUT(bus, one_refused_write_is_not_a_limit, 600)
{
	struct rig *rig = &self->rig;
	__u64 longest;

	rig_bind(rig);
	set(rig, "refresh_ms", "0");
	longest = longest_transfer_ns(rig);

	for (int byte = 2; byte < 100; byte += 1 + byte) {
		rig_stop(rig);
		rig_wire(rig, &variant->wiring);
		sim(rig, "smbus %u;refuse %d", variant->smbus, byte);
		rig_bind(rig);
		set(rig, "refresh_ms", "0");
		send_frames(rig, 2);
		sleep_ms(3000);
		EXPECT_GE(longest_transfer_ns(rig), longest * 9 / 10)
			TH_LOG("byte %d", byte);
		EXPECT_DISPLAY(rig, LAST_FRAME);
	}

	/* If the refused byte was for an LED driver chip, that is rightly logged. */
	EXPECT_EQ(0, log_count(self->log, "Still retrying"));
}

static unsigned int transfers_for_a_frame(struct rig *rig)
{
	send_frames(rig, 10);
	at_rest(rig);
	sim(rig, "zero");
	send_frames(rig, 2);
	return count(rig, SIM_TRANSFERS) / 2;
}

/* The time that the bus is held tells how many levels were sent to pad the waits. */
static __u64 held_for_frames(const char *adapter, const char *setup)
{
	struct rig rig;
	__u64 start;

	rig_start(&rig, &(struct wiring){ "lcd-pcf", setup, adapter });
	send_frames(&rig, 10);
	start = look(&rig).held_ns;
	send_frames(&rig, 2);
	rig_stop(&rig);
	if (*violations(&rig) || strcmp(display(&rig), LAST_FRAME))
		die("%s shows %s: %s", adapter, display(&rig), violations(&rig));
	return look(&rig).held_ns - start;
}

TEST(i2c_gpio_goes_by_its_delay)
{
	__u64 usual = held_for_frames("backpack", "oscillator 110000");

	EXPECT_LT(held_for_frames("banged", "oscillator 110000"), usual * 21 / 20);
	EXPECT_LT(held_for_frames("banged-default", "oscillator 110000"), usual * 21 / 20);
	EXPECT_LT(held_for_frames("banged-fast", "oscillator 110000"), usual / 2);
}

/* Return how many transfers a frame takes on a bus whose speed the device tree does not give. */
static unsigned int transfers_on_an_unknown_bus(const char *setup)
{
	unsigned int transfers;
	struct rig rig;

	rig_start(&rig, &(struct wiring){ "lcd-pcf", setup, "undescribed" });
	set(&rig, "refresh_ms", "0");
	transfers = transfers_for_a_frame(&rig);
	rig_stop(&rig);
	return transfers;
}

/* A frame has 34 bytes, and a padded transfer carries three or four of them. */
TEST(unknown_bus_is_padded_only_where_that_is_faster)
{
	EXPECT_GE(transfers_on_an_unknown_bus("i2c_hz 100000"), 32);
	EXPECT_LE(transfers_on_an_unknown_bus("i2c_hz 1000000"), 12);
	EXPECT_LE(transfers_on_an_unknown_bus("i2c_hz 100000;transfer_us 1000"), 12);
	EXPECT_LE(transfers_on_an_unknown_bus("i2c_hz 400000;transfer_us 1000"), 12);
}

/* Here a transfer also gets more expensive than it ever was, as when the CPU slows down. */
TEST(fast_bus_that_looked_slow_is_padded_again)
{
	struct rig rig;

	for (int delay_us = 25; delay_us <= 100; delay_us += 25) {
		rig_start(&rig, &(struct wiring){ "lcd-pcf", "i2c_hz 100000", "undescribed" });
		set(&rig, "refresh_ms", "0");
		show(&rig, "slow");
		sim(&rig, "i2c_hz 1000000");
		show(&rig, "x");
		sim(&rig, "transfer_us %d", delay_us);

		/* There is no fsync() here, because it can add a short write that helps. */
		for (int i = 0; i < 20; i++) {
			put(rig.fd, i % 2 ? "\033[Habcd" : "\033[H1234", 7);
			sleep_ms(50);
		}
		sim(&rig, "zero");
		send_frames(&rig, 2);
		EXPECT_LE(count(&rig, SIM_TRANSFERS) / 2, 12)
			TH_LOG("%d us", delay_us);
		EXPECT_DISPLAY(&rig, LAST_FRAME);
		STOP_CLEANLY(&rig);
	}
}

/* Stalls make a fast bus look slow, and the bus may also be faster than it was a moment ago. */
TEST(measured_speed_never_shortens_a_wait)
{
	static const unsigned int speeds[] = { 100000, 1000000, 400000, 40000, 1000000 };
	struct rig rig;

	rig_start(&rig, &(struct wiring){ "lcd-pcf", "oscillator 110000", "undescribed" });
	for (int i = 0; i < 2 * ARRAY_SIZE(speeds); i++) {
		sim(&rig, "i2c_hz %u;stall_one_in %d;stall_us 2000", speeds[i / 2], i % 2 * 2);
		send_frames(&rig, 4);
		EXPECT_DISPLAY(&rig, LAST_FRAME);
	}
	EXPECT_STREQ("0\n", get(&rig, "repairs"));
	STOP_CLEANLY(&rig);
}

TEST_HARNESS_MAIN
