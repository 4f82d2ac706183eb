# make fuzz runs each libFuzzer target in turn for FUZZ_SECONDS; fuzz-archive, fuzz-class,
# fuzz-coverage and fuzz-tac run one.
# They need clang with its runtime (Debian: libclang-rt-dev). What they learn stays in
# $(BUILD)/fuzz/corpus, and an input that fails is left in $(BUILD)/fuzz. Given its path, the
# fuzzer there repeats that one input.

FUZZ_SECONDS ?= 900
FUZZ_CC ?= clang
FUZZ_BUILD = $(BUILD)/fuzz
FUZZ_OPTIONS = -max_total_time=$(FUZZ_SECONDS) -max_len=8192 -timeout=20 -print_final_stats=1 \
	-entropic_scale_per_exec_time=1 -artifact_prefix=$(FUZZ_BUILD)/

fuzz:
	$(MAKE) fuzz-archive
	$(MAKE) fuzz-class
	$(MAKE) fuzz-coverage
	$(MAKE) fuzz-tac

fuzz-archive fuzz-class fuzz-coverage fuzz-tac: fuzz-%: $(BUILD)/seeds/made
	$(MAKE) BUILD=$(FUZZ_BUILD) CC='$(FUZZ_CC)' SANITIZE=1 \
		CFLAGS='-O1 -g -fsanitize=fuzzer-no-link' $(FUZZ_BUILD)/$*_fuzzer
	mkdir -p $(FUZZ_BUILD)/corpus/$*
	$(FUZZ_BUILD)/$*_fuzzer $(FUZZ_OPTIONS) $(FUZZ_BUILD)/corpus/$* $(BUILD)/seeds/$*

$(BUILD)/%_fuzzer: $(BUILD)/tests/fuzz/%_fuzzer.o $(BUILD)/libcheck.a $(BUILD)/libjcfg.a
	$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/seeds/made: tests/fuzz/seeds.mjs tests/fuzz/Sample.java tests/node/lib/classfile.mjs \
		tests/node/lib/zip.mjs tests/java/MadeUp.java samples/cart.exec
	node tests/fuzz/seeds.mjs $(@D)
	touch $@

$(BUILD)/tests/unit/damage_test: | $(BUILD)/seeds/made
$(BUILD)/tests/unit/damage_test.o: JCFG_CPPFLAGS += -DSEEDS='"$(BUILD)/seeds"'

.PHONY: fuzz fuzz-archive fuzz-class fuzz-coverage fuzz-tac
