# SPDX-License-Identifier: GPL-2.0
# Builds what the guests and the host tests run, all of it under $(BUILD).
# The top Makefile has the targets that people type.

TOP := $(abspath ..)
PREPARE := guest/prepare
include $(TOP)/tools/lcdctl/build.mk

# The guests' architecture. Any other has a directory of its own in $(BUILD).
GUEST := arm64

# A release has only the files that differ from those of the one before.
RELEASES := $(notdir $(wildcard released/[0-9]*))
RELEASED_HEADERS := $(patsubst released/%/lcd16x2.h,%,$(wildcard released/*/lcd16x2.h))
RELEASED_OVERLAYS := $(subst /,-,$(patsubst released/%.dts,%,$(wildcard released/*/*.dts)))

CFLAGS := -O2 -Wall -Wextra -Werror \
	  -Wno-sign-compare -Wno-missing-field-initializers -Wno-unused-parameter \
	  -D_GNU_SOURCE -DVERSION='"test"' -I$(TOP)/driver/uapi
CROSS_arm64 := aarch64-linux-gnu-
CROSS_armhf := arm-linux-gnueabihf-
CROSS_armel := arm-linux-gnueabi-
CROSS_amd64 := x86_64-linux-gnu-
ARCH_arm64 := arm64
ARCH_armhf := arm
ARCH_armel := arm
ARCH_amd64 := x86
VIRT_arm64 := qemu-system-aarch64 -cpu cortex-a53 -smp 2 -M virt
VIRT_armhf := qemu-system-arm -cpu cortex-a7 -M virt,highmem=off

# A recipe that asks for a directory of the cache depends on ready-NAME. So make stops at the
# first error, and no recipe runs with an empty path.
ready-%: FORCE
	$(PREPARE) $* >/dev/null

ready-excerpts-%: ready-%
	$(PREPARE) excerpts-$* >/dev/null

HARNESS = -iquote . -isystem $$($(PREPARE) excerpts-6.12)/tools/testing/selftests

# kbuild(kernel, architecture, directory, files, arguments): build from links to the
# files, so that nothing is written beside them.
define kbuild
	mkdir -p $(3) && cp -rsf $(4) $(3) && find $(3) -xtype l -delete
	+$(MAKE) -s -C "$$($(PREPARE) $(1))/build" M=$(3) ARCH=$(ARCH_$(2)) \
		CROSS_COMPILE=$(CROSS_$(2)) CONFIG_DEBUG_INFO= CONFIG_DEBUG_INFO_BTF_MODULES= $(5)
endef

DRIVER := $(TOP)/Kbuild $(TOP)/driver
STRICT := W=1 KCFLAGS=-Werror

modules-%: sim-%
	$(call kbuild,$*,$(GUEST),$(BUILD)/$*/driver,$(DRIVER),$(STRICT))

sim-%: ready-%
	$(call kbuild,$*,$(GUEST),$(BUILD)/$*/sim,$(CURDIR)/sim/*,$(STRICT))

# The kernel's own drivers, which stock kernels leave out.
IN_TREE := gpio/gpio-pcf857x auxdisplay/charlcd auxdisplay/hd44780_common auxdisplay/hd44780 \
	   i2c/i2c-dev leds/led-class-multicolor leds/trigger/ledtrig-timer net/dummy

# The debug kernel has no networking.
in-tree-debug: IN_TREE := $(filter-out net/%,$(IN_TREE))

in-tree-%: ready-% ready-excerpts-%
	mkdir -p $(BUILD)/$*/in-tree
	echo 'obj-m := $(addsuffix .o,$(notdir $(IN_TREE)))' >$(BUILD)/$*/in-tree/Kbuild
	$(call kbuild,$*,$(GUEST),$(BUILD)/$*/in-tree, \
		$(patsubst %,$$($(PREPARE) excerpts-$*)/drivers/%.[ch],$(IN_TREE) leds/leds))

# And those for a boot partition.
fat: ready-excerpts-6.12
	mkdir -p $(BUILD)/6.12/fat
	printf '%s\n' 'obj-m := loop.o nls_ascii.o nls_cp437.o fat.o vfat.o' 'vfat-y := namei_vfat.o' \
		'fat-y := cache.o dir.o fatent.o file.o inode.o misc.o nfs.o' >$(BUILD)/6.12/fat/Kbuild
	$(call kbuild,6.12,arm64,$(BUILD)/6.12/fat, \
		$(foreach files,drivers/block/loop.c fs/*/*.[ch],$$($(PREPARE) excerpts-6.12)/$(files)))

# And for a multiplexer.
mux: ready-excerpts-6.12
	mkdir -p $(BUILD)/6.12/mux
	echo 'obj-m := i2c-mux.o i2c-mux-pca954x.o' >$(BUILD)/6.12/mux/Kbuild
	$(call kbuild,6.12,arm64,$(BUILD)/6.12/mux, \
		$(foreach files,i2c-mux.c muxes/*.c,$$($(PREPARE) excerpts-6.12)/drivers/i2c/$(files)))

# check-KERNEL-ARCH: the driver builds without a warning, from gcc or sparse.
CHECK := $(STRICT) C=1 CF=-Wsparse-error

check-%: ready-headers-%
	$(call kbuild,headers-$*,$(lastword $(subst -, ,$*)),$(BUILD)/check/$*,$(DRIVER),$(CHECK))

# claim-KERNEL-VERSION: so do the files that know of differences between kernels, whatever
# version that kernel claims to be.
COMPAT_OBJECTS = $(patsubst $(TOP)/%.c,%.o,$(shell grep -rl --include=*.c compat.h $(TOP)/driver))

claim-%: CLAIM = $(subst ., ,$(lastword $(subst -, ,$*)))
.SECONDEXPANSION:
claim-%: ready-$$(firstword $$(subst -, ,$$*))
	mkdir -p $(BUILD)/claim/$*/linux
	printf '#define %s\n' 'KERNEL_VERSION(a, b, c) ((a) * 65536 + (b) * 256 + (c))' \
		"LINUX_VERSION_CODE KERNEL_VERSION($$(echo $(CLAIM) | tr ' ' ,))" \
		>$(BUILD)/claim/$*/linux/version.h
	$(call kbuild,$(firstword $(subst -, ,$*)),arm64,$(BUILD)/claim/$*,$(DRIVER),$(STRICT) \
		NOSTDINC_FLAGS='-nostdinc -I$(BUILD)/claim/$*' $(COMPAT_OBJECTS))

# bare-KERNEL: it builds as if that kernel had no I2C, no PWM and no multicolour LEDs.
OPTIONAL := I2C PWM LEDS_CLASS_MULTICOLOR

bare-%: ready-%
	mkdir -p $(BUILD)/bare/$*
	printf '#undef CONFIG_%s\n' $(OPTIONAL) $(OPTIONAL:=_MODULE) >$(BUILD)/bare/$*/bare.h
	$(call kbuild,$*,arm64,$(BUILD)/bare/$*,$(DRIVER),$(STRICT) $(OPTIONAL:%=CONFIG_%=) \
		KCPPFLAGS='-include $(BUILD)/bare/$*/bare.h')
	$(CROSS_arm64)nm -u $(BUILD)/bare/$*/lcd16x2.ko >$(BUILD)/bare/$*/symbols
	grep -E 'i2c|pwm|multicolor|symbol_get' $(BUILD)/bare/$*/symbols; [ $$? = 1 ]

# Device trees

$(BUILD)/virt.dts: Makefile
	mkdir -p $(@D)
	$(VIRT_$(GUEST)),dumpdtb=$@.dtb -m 1024 -nic none -display none 2>/dev/null
	dtc -q -I dtb -O dts -o $@ $@.dtb

EXPAND := $(CROSS_arm64)cpp -nostdinc -undef -P -x assembler-with-cpp

$(BUILD)/%.dtb: guest/%.dtsi guest/sim.dtsi $(BUILD)/virt.dts
	$(EXPAND) $< | cat $(BUILD)/virt.dts - | dtc $(SYMBOLS) -q -O dtb -o $@

$(BUILD)/header.dtb $(BUILD)/system.dtb: SYMBOLS := -@

$(BUILD)/overlays.tar: lcdctl/make-overlays lcdctl/overlays.txt host/overrides.py \
		       $(BUILD)/header.dtb $(BUILD)/lcd16x2.dtbo
	$< $(BUILD) <lcdctl/overlays.txt

$(BUILD)/random-lines.dtb: lcdctl/random-lines.py host/overrides.py $(BUILD)/header.dtb \
			   $(BUILD)/lcd16x2.dtbo $(BUILD)/lcd16x2-i2c.dtbo
	/usr/bin/python3 $< $(BUILD)

$(BUILD)/order-released.dtb: python/make-trees host/overrides.py $(addprefix $(BUILD)/, \
			     header.dtb lcd16x2.dtbo lcd16x2-i2c.dtbo 1.2.0-lcd16x2-i2c.dtbo)
	$< $(BUILD)

$(BUILD)/%.dtbo: $(TOP)/dts/%-overlay.dts $(TOP)/dts/parameters.dtsi
	mkdir -p $(@D)
	dtc -@ -q -O dtb -o $@ $<

# Such as 1.0.0-lcd16x2.dtbo, from released/1.0.0/lcd16x2.dts.
define released_overlay
$(BUILD)/$(1)-%.dtbo: released/$(1)/%.dts
	mkdir -p $$(@D)
	dtc -q -O dtb -o $$@ $$<
endef
$(foreach release,$(RELEASES),$(eval $(call released_overlay,$(release))))

$(BUILD)/overlay-%.dtb: $(BUILD)/%.dtbo released/board.dtsi $(BUILD)/virt.dts
	cat $(BUILD)/virt.dts released/board.dtsi | dtc -@ -q -O dtb -o $@.base
	fdtoverlay -i $@.base -o $@ $<

$(BUILD)/pi3.dtb: $(BUILD)/lcd16x2.dtbo | ready-6.12
	fdtoverlay -i "$$($(PREPARE) 6.12)/dtbs/bcm2837-rpi-3-b.dtb" -o $@ $<

$(BUILD)/zero.dtb: guest/zero.dtsi guest/sim.dtsi $(BUILD)/lcd16x2.dtbo | ready-armv6
	fdtoverlay -i "$$($(PREPARE) armv6)/dtbs/bcm2835-rpi-zero.dtb" -o $@.base $(lastword $^)
	{ dtc -q -I dtb -O dts $@.base && $(EXPAND) $<; } | dtc -q -O dtb -o $@

# Programs for the guests

RIG := lib/rig.c lib/display.c
HEADERS := $(wildcard lib/*.h) sim/state.h $(TOP)/driver/uapi/lcd16x2.h
TEST_SOURCES := $(wildcard */*_test.c)
TESTS := $(patsubst %.c,$(BUILD)/bin/%,$(notdir $(filter-out released/%,$(TEST_SOURCES))))
vpath %_test.c $(sort $(dir $(TEST_SOURCES)))

# link(architecture, flags)
define link
	mkdir -p $(@D)
	$(CROSS_$(1))gcc $(2) $(CFLAGS) -s -o $@ $(filter %.c %.o,$^)
endef

LARGE := -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64

$(BUILD)/lib/%.o: lib/%.c $(HEADERS)
	$(call link,$(GUEST),-c $(LARGE))

# A test spends its time in the kernel, so optimising it would cost more than it gains.
$(BUILD)/bin/%_test: private CFLAGS += -O0
$(BUILD)/bin/%_test: %_test.c $(RIG:%.c=$(BUILD)/%.o) $(HEADERS) | ready-excerpts-6.12
	$(call link,$(GUEST),$(HARNESS) $(LARGE))

$(BUILD)/bin/%_test32: %_test.c $(RIG) $(HEADERS) | ready-excerpts-6.12
	$(call link,armhf,$(HARNESS) -static)

# Each with the header of its release.
$(BUILD)/bin/released_test-%: released_test.c released/%/lcd16x2.h $(RIG) $(HEADERS) \
			     | ready-excerpts-6.12
	$(call link,$(GUEST),$(HARNESS) -I released/$*)

$(BUILD)/bin/bench: $(wildcard bench/*.[ch]) $(RIG) $(HEADERS)
	$(call link,arm64)

$(BUILD)/bin/test-panel: $(filter-out %_test.c,$(wildcard hardware/*.[ch])) $(HEADERS)
	$(call link,$(GUEST))

$(BUILD)/bin/without-private: lcdctl/without-private.c $(HEADERS)
	$(call link,$(GUEST))

$(BUILD)/bin/show-panel: $(wildcard demo/*.[ch]) $(HEADERS)
	$(call link,arm64)

$(BUILD)/bin/lcdctl: $(LCDCTL_FILES)
	$(call link,$(GUEST),$(LCDCTL_FLAGS))

$(BUILD)/bin/lcdctl-sanitized: $(LCDCTL_FILES)
	$(call link,arm64,$(LCDCTL_FLAGS) -fsanitize=address -fsanitize=undefined \
		-fno-sanitize-recover=all -static-libasan -static-libubsan -static-libgcc)

# As Alpine and Buildroot have it. No header of glibc is in sight.
MUSL = $$($(PREPARE) musl)/usr

$(BUILD)/bin/lcdctl-musl: $(LCDCTL_FILES) | ready-musl
	$(call link,arm64,$(LCDCTL_FLAGS) -nostdinc -static -B $(MUSL)/lib/aarch64-linux-musl \
		$(foreach dir,aarch64-linux-musl aarch64-linux-gnu .,-isystem $(MUSL)/include/$(dir)) \
		-isystem $$($(CROSS_arm64)gcc -print-file-name=include))

# For the check of its layers.
lcdctl-objects: $(patsubst $(TOP)/%.c,$(BUILD)/check/%.o,$(filter %.c,$(LCDCTL_FILES)))

$(BUILD)/check/%.o: $(TOP)/%.c $(filter %.h,$(LCDCTL_FILES))
	mkdir -p $(@D)
	$(CROSS_arm64)gcc $(CFLAGS) $(LCDCTL_FLAGS) -O0 -c -o $@ $<

$(BUILD)/bin/%: $(TOP)/tools/examples/%.c $(HEADERS)
	$(call link,$(GUEST))

# The driver's plain logic, built for the host

LOGIC := $(wildcard $(addprefix $(TOP)/driver/, \
	 terminal/*.c screen/*.c charset/*.c controller/hd44780.c controller/chip.c))
HOST := $(LOGIC) $(wildcard $(TOP)/driver/*/*.h host/*.h lib/streams.h $(TOP)/tools/include/*/*.h)
HOST_FLAGS := $(CFLAGS) -g -fshort-wchar -I$(TOP)/driver -I$(TOP)/tools/include \
	      -include linux/string.h \
	      -fsanitize=address,undefined -fno-sanitize-recover=all

$(BUILD)/host/fuzz: host/fuzz.c $(HOST)
	mkdir -p $(@D)
	clang $(HOST_FLAGS) -fsanitize=fuzzer -o $@ $(filter %.c,$^)

$(BUILD)/host/lcdctl: $(LCDCTL_FILES)
	mkdir -p $(@D)
	gcc $(CFLAGS) $(LCDCTL_FLAGS) -o $@ $(filter %.c,$^)

$(BUILD)/host/unit $(BUILD)/host/vterm: HOST_FLAGS += $(HARNESS)
$(BUILD)/host/unit $(BUILD)/host/vterm: | ready-excerpts-6.12
$(BUILD)/host/vterm: LIBRARIES := -lvterm
$(BUILD)/host/%: host/%.c $(HOST)
	mkdir -p $(@D)
	gcc $(HOST_FLAGS) -o $@ $(filter %.c,$^) $(LIBRARIES)

demo: modules-6.12 $(addprefix $(BUILD)/,demo.dtb bin/show-panel bin/lcdctl)
demo-colour: demo in-tree-6.12 $(BUILD)/demo-colour.dtb
bench: modules-6.12 in-tree-6.12 $(addprefix $(BUILD)/,tests.dtb bin/bench bin/lcdctl)
clients: demo in-tree-6.12
system: sim-system $(addprefix $(BUILD)/,system.dtb bin/lcdctl)
programs: $(TESTS) $(addprefix $(BUILD)/, bin/lcdctl bin/heart bin/test-panel bin/ioctl_test32 \
	  bin/without-private $(RELEASED_HEADERS:%=bin/released_test-%) tests.dtb pi3.dtb header.dtb \
	  overlays.tar $(patsubst %,overlay-%.dtb,lcd16x2-i2c $(RELEASED_OVERLAYS)))
guest-%: modules-% in-tree-% programs ;
armv7: modules-armv7 in-tree-armv7 $(TESTS) \
       $(addprefix $(BUILD)/,bin/lcdctl bin/heart bin/test-panel tests.dtb)
armv6: modules-armv6 $(addprefix $(BUILD)/,bin/lcdctl zero.dtb)
guest-random-lines: guest-6.12 $(BUILD)/random-lines.dtb ;
guest-boot-order: guest-6.12 $(BUILD)/order-released.dtb ;
guest-sanitized: guest-6.12 $(BUILD)/bin/lcdctl-sanitized ;
guest-fat: guest-6.12 fat ;
guest-musl: guest-6.12 $(BUILD)/bin/lcdctl-musl ;
boards: guest-6.12 mux $(BUILD)/board.dtb
guest-armv7: OTHER := armhf
guest-armv6: OTHER := armel
guest-armv7 guest-armv6: guest-%: FORCE
	$(MAKE) GUEST=$(OTHER) BUILD=$(BUILD)/$(OTHER) $*
host: $(addprefix $(BUILD)/,host/unit host/vterm host/fuzz host/lcdctl tests.dtb \
      lcd16x2.dtbo lcd16x2-i2c.dtbo)

FORCE:
.PHONY: demo demo-colour bench clients boards system programs armv7 armv6 lcdctl-objects host FORCE
.DELETE_ON_ERROR:
.SECONDARY:
