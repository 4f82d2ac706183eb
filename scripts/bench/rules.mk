# Linked to libdeflate alone: loading Graphviz's libraries is jcfg's cost, not its peer's.
$(BUILD)/inflate: $(BUILD)/scripts/bench/peers/inflate.o
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(shell $(PKG_CONFIG) --libs libdeflate)
