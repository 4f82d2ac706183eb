# Each .html file here becomes the initializer of a C array, with its styles and scripts inside.
WEB = src/render/web

$(BUILD)/$(WEB)/%.bundle: $(WEB)/%.html $(WEB)/bundle.awk $(wildcard $(WEB)/*/*.css $(WEB)/*/*.js)
	@mkdir -p $(@D)
	LC_ALL=C awk -f $(WEB)/bundle.awk $< >$@

$(BUILD)/$(WEB)/%.inc: $(BUILD)/$(WEB)/%.bundle
	od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' >$@

$(BUILD)/src/render/page.o: $(BUILD)/$(WEB)/page.inc
$(BUILD)/src/render/index_page.o: $(BUILD)/$(WEB)/index.inc

# `make screenshot` takes samples/page.png anew. It needs what the tests need.
screenshot: $(BUILD)/jcfg
	$(BUILD)/jcfg samples/Sums.class --loops --catch --view statements -o $(BUILD)/Sums.html
	node scripts/screenshot.mjs $(BUILD)/Sums.html samples/page.png

.PHONY: screenshot
