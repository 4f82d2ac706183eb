# See overrides.c.
JCFG_CPPFLAGS += $(shell pkg-config --max-version=2.43.99 libgvc && echo -DGRAPHVIZ_LEAKS_TEXT)
