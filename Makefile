CARGO ?= cargo
PYTHON ?= python3
CFLAGS ?= -O2 -std=c99 -Wall -Wextra
TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
RELEASE := $(TARGET)/release

.PHONY: library example bench header generated

library:
	$(CARGO) build --release

example: $(RELEASE)/first $(RELEASE)/values
	$(RELEASE)/first
	$(RELEASE)/values

$(RELEASE)/%: c_examples/%.c library
	$(CC) $(CFLAGS) -Iinclude $< -o $@ -L$(RELEASE) -Wl,-rpath,$(RELEASE) -lqprod

bench:
	$(CARGO) bench --bench speed
	$(PYTHON) tools/ratios.py $(TARGET)/criterion

# Copies the header that build.rs generates to include/qprod.h.
header:
	QPROD_WRITE_HEADER=1 $(CARGO) test --test c_interface header_is_current

# Needs tools/requirements.txt.
generated:
	$(PYTHON) tools/tables.py
	$(PYTHON) tools/reference/generate.py
