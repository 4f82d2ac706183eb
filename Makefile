VERSION = 0.1.0
BUILD ?= build
CFLAGS ?= -O2 -g

PACKAGES = libcgraph libgvc libdeflate
WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
JCFG_CPPFLAGS := -std=c11 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -DJCFG_VERSION='"$(VERSION)"' -Isrc -I$(BUILD) \
	$(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(PACKAGES)))
LIBS := $(shell pkg-config --libs $(PACKAGES)) -lm

ifdef SANITIZE
override CFLAGS += -fsanitize=address,undefined -fno-sanitize-recover=all -DJCFG_SANITIZE
endif

all: $(BUILD)/jcfg

objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
LIBRARY_OBJECTS = $(call objects,$(filter-out src/cli/main.c,$(wildcard src/*/*.c src/*/*/*.c)))
TEST_SUPPORT = $(call objects,$(filter-out %_test.c,$(wildcard tests/unit/*.c)))

# What one folder needs beyond its .c files stands in its own rules.mk.
-include $(wildcard src/*/rules.mk src/*/*/rules.mk tests/*/rules.mk)

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(JCFG_CPPFLAGS) $(CPPFLAGS) $(WARNINGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/libjcfg.a: $(LIBRARY_OBJECTS)
$(BUILD)/libcheck.a: $(TEST_SUPPORT)
$(BUILD)/%.a:
	rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/jcfg: $(BUILD)/src/cli/main.o $(BUILD)/libjcfg.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/tests/unit/%_test: $(BUILD)/tests/unit/%_test.o $(BUILD)/libcheck.a $(BUILD)/libjcfg.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

print-flags:
	@echo $(JCFG_CPPFLAGS) $(CPPFLAGS)

clean:
	rm -rf $(BUILD)

.PHONY: all clean print-flags
.SECONDARY:
-include $(wildcard $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
