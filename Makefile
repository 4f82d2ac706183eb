# make              builds build/jcfg
# make check        runs the tests (scripts/check also installs what they need, and lints)
# make install      under $(DESTDIR)$(PREFIX); make uninstall takes it away again
# make dist, deb    a source tarball and a Debian package, in build/
#
# CC, CFLAGS, CPPFLAGS and LDFLAGS are yours to set. BUILD names another folder to build in, and
# SANITIZE=1 builds with AddressSanitizer and UndefinedBehaviorSanitizer.

VERSION = 0.1.0
BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
BASHDIR ?= $(PREFIX)/share/bash-completion/completions
ZSHDIR ?= $(PREFIX)/share/zsh/site-functions

PACKAGES = libcgraph libgvc libdeflate
WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
JCFG_CPPFLAGS := -std=c11 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE \
	-DJCFG_VERSION='"$(VERSION)"' -Isrc -I$(BUILD) \
	$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES) 2>/dev/null))
LIBS := $(shell $(PKG_CONFIG) --libs $(PACKAGES) 2>/dev/null) -lm

ifdef SANITIZE
override CFLAGS += -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer \
	-DJCFG_SANITIZE
endif

# $(call require,QUESTION TO PKG-CONFIG,NAME,PACKAGE IN DEBIAN,IN FEDORA,IN HOMEBREW)
require = $(if $(shell $(PKG_CONFIG) $(1) >/dev/null 2>&1 && echo found),,$(error $(2) is missing. \
	Install $(3) (Debian, Ubuntu), $(4) (Fedora) or $(5) (Homebrew), or run scripts/demo))

ifneq ($(filter-out clean dist uninstall,$(or $(MAKECMDGOALS),all)),)
$(call require,--version,pkg-config,pkg-config,pkgconf-pkg-config,pkgconf)
$(call require,libcgraph libgvc,Graphviz's library,libgraphviz-dev,graphviz-devel,graphviz)
$(call require,libdeflate,libdeflate,libdeflate-dev,libdeflate-devel,libdeflate)
endif

all: $(BUILD)/jcfg

objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
LIBRARY_OBJECTS = $(call objects,$(filter-out src/cli/main.c,$(wildcard src/*/*.c src/*/*/*.c \
	src/*/*/*/*.c)))
TEST_SUPPORT = $(call objects,$(filter-out %_test.c,$(wildcard tests/unit/*.c)))

# What one folder needs beyond its .c files stands in its own rules.mk.
-include $(wildcard src/*/rules.mk src/*/*/rules.mk tests/*/rules.mk scripts/*/rules.mk \
	samples/rules.mk)

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(JCFG_CPPFLAGS) $(CPPFLAGS) $(WARNINGS) $(CFLAGS) -MMD -MP -c -o $@ $<

# It holds the version.
$(BUILD)/src/cli/main.o: Makefile

$(BUILD)/libjcfg.a: $(LIBRARY_OBJECTS)
$(BUILD)/libcheck.a: $(TEST_SUPPORT)

# Appended with q, since r would let files of one name in two folders replace each other.
$(BUILD)/%.a:
	rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/jcfg: $(BUILD)/src/cli/main.o $(BUILD)/libjcfg.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/tests/unit/%_test: $(BUILD)/tests/unit/%_test.o $(BUILD)/libcheck.a $(BUILD)/libjcfg.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

check: all
	BUILD='$(BUILD)' tests/run

# $(call each_installed,ACTION) calls ACTION with the mode, source and destination of each file.
define each_installed
$(call $(1),755,$(BUILD)/jcfg,$(BINDIR),jcfg)
$(call $(1),644,man/jcfg.1,$(MANDIR)/man1,jcfg.1)
$(call $(1),644,man/jcfg-json.5,$(MANDIR)/man5,jcfg-json.5)
$(call $(1),644,man/jcfg-tac.5,$(MANDIR)/man5,jcfg-tac.5)
$(call $(1),644,man/jcfg-graphs.7,$(MANDIR)/man7,jcfg-graphs.7)
$(call $(1),644,scripts/completions/jcfg.bash,$(BASHDIR),jcfg)
$(call $(1),644,scripts/completions/jcfg.zsh,$(ZSHDIR),_jcfg)
endef
install_file = umask 022 && mkdir -p "$(DESTDIR)$(3)" && install -m $(1) $(2) "$(DESTDIR)$(3)/$(4)"
remove_file = rm -f "$(DESTDIR)$(3)/$(4)"

install: all
	$(call each_installed,install_file)

uninstall:
	$(call each_installed,remove_file)

DISTRIBUTED = Makefile README.md LICENSE src man tests samples scripts .ci .clang-format \
	.clang-tidy .gitignore

dist:
	rm -rf $(BUILD)/dist
	mkdir -p $(BUILD)/dist/jcfg-$(VERSION)
	tar -cf $(BUILD)/dist/files.tar --exclude node_modules $(DISTRIBUTED)
	tar -xf $(BUILD)/dist/files.tar -C $(BUILD)/dist/jcfg-$(VERSION)
	tar -czf $(BUILD)/jcfg-$(VERSION).tar.gz -C $(BUILD)/dist jcfg-$(VERSION)
	rm -rf $(BUILD)/dist

deb: all
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR=$(BUILD)/deb PREFIX=/usr ZSHDIR=/usr/share/zsh/vendor-completions
	scripts/pack-deb $(VERSION) $(BUILD)/deb $(BUILD)
	rm -rf $(BUILD)/deb

clean:
	rm -rf $(BUILD)

.PHONY: all check install uninstall dist deb clean
.SECONDARY:
.DELETE_ON_ERROR:
-include $(wildcard $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d $(BUILD)/*/*/*/*/*.d)
