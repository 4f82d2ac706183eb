# The commands stand once, in the tour. The first picture is the README's. This needs a JDK.
samples: $(BUILD)/jcfg
	cd samples && PATH="$(abspath $(BUILD)):$$PATH" && export PATH && \
	javac -g --release 8 Sums.java && \
	jcfg Sums.class -m total --all --view statements -o sums.svg && \
	grep '^jcfg ' README.md | sh -e

.PHONY: samples
