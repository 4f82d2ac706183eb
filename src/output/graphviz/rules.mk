# See overrides.c.
JCFG_CPPFLAGS += $(shell $(PKG_CONFIG) --max-version=2.43.99 libgvc && echo -DGRAPHVIZ_2_42)
