CARGO ?= cargo
CARGO_TARGET_DIR ?= target
CFLAGS ?= -O2 -Wall -Wextra

RELEASE := $(CARGO_TARGET_DIR)/release
MAJOR := $(shell sed -n 's/^version = "\([0-9]*\)\..*/\1/p' Cargo.toml)
# tests/support writes a line here for each test that it skips.
SKIPPED := $(CARGO_TARGET_DIR)/tmp/skipped.txt

.PHONY: all example test header bench clean

# The link is the name under which a program asks for the shared library when it starts.
all:
	$(CARGO) build --release
	ln -sf libtourkit.so $(RELEASE)/libtourkit.so.$(MAJOR)

example: all
	$(CC) $(CFLAGS) c_examples/uk21_plain.c -Iinclude -L$(RELEASE) -ltourkit -Wl,-rpath,'$$ORIGIN' -o $(RELEASE)/uk21
	@$(RELEASE)/uk21

test:
	@rm -f $(SKIPPED)
	$(CARGO) test --no-fail-fast
	@if [ -s $(SKIPPED) ]; then echo "Some tests did not run:"; sort $(SKIPPED); else echo "No test was skipped."; fi

header:
	TOURKIT_UPDATE_HEADER=1 $(CARGO) test --test nag_header

bench:
	$(CARGO) bench --bench h03bb

clean:
	$(CARGO) clean
