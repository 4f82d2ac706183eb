# Each .html file here, with its styles and scripts inside, becomes a Text of template.h.
WEB = src/output/page
LIBRARY_OBJECTS += $(patsubst %,$(BUILD)/$(WEB)/%_html.o,page viewer index)

$(BUILD)/$(WEB)/%.html: $(WEB)/%.html $(WEB)/bundle.awk $(wildcard $(WEB)/*/*.css $(WEB)/*/*.js)
	@mkdir -p $(@D)
	LC_ALL=C awk -f $(WEB)/bundle.awk $< >$@

# As numbers, since C promises no string literal this long.
$(BUILD)/$(WEB)/%_html.c: $(BUILD)/$(WEB)/%.html
	{ echo '#include "output/page/template.h"' && \
	  echo 'static const unsigned char bytes[] = {' && \
	  od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' && \
	  echo '};' && \
	  echo 'const Text $*_html = {(const char *)bytes, sizeof bytes};'; } >$@

$(BUILD)/$(WEB)/%_html.o: $(BUILD)/$(WEB)/%_html.c
	$(CC) $(JCFG_CPPFLAGS) $(CPPFLAGS) $(WARNINGS) $(CFLAGS) -c -o $@ $<

# `make screenshot` takes samples/page.png anew. It needs what the tests need.
screenshot: $(BUILD)/jcfg
	$(BUILD)/jcfg samples/Sums.class --loops --catch --view statements -o $(BUILD)/Sums.html
	node scripts/screenshot.mjs $(BUILD)/Sums.html samples/page.png

.PHONY: screenshot
