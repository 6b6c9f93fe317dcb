CARGO ?= cargo
CARGO_TARGET_DIR ?= target
CFLAGS ?= -O2 -Wall -Wextra
MATLAB ?= matlab
OCTAVE ?= octave
RUSTC ?= rustc
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

RELEASE := $(CARGO_TARGET_DIR)/release
PLAIN := $(CARGO_TARGET_DIR)/plain
STAGE := $(CARGO_TARGET_DIR)/stage
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -n 1)
MAJOR := $(firstword $(subst ., ,$(VERSION)))
SOURCES := Cargo.toml Cargo.lock build.rs packaging/platform.sh $(shell find src -type f)
# tests/support writes a line here for each test that it skips.
SKIPPED := $(CARGO_TARGET_DIR)/tmp/skipped.txt
BUILD_MEX := addpath(fullfile(pwd, 'matlab')); build_mex
WITH_RUST := CARGO="$(CARGO)" CARGO_TARGET_DIR="$(CARGO_TARGET_DIR)" RUSTC="$(RUSTC)"
BENCHMARKS := h03bb engine matrices directed proofs classics formats python

ifeq ($(shell uname -s),Darwin)
  LINK_RUNTIME_NAME := ln -sf libtourkit.dylib $(RELEASE)/libtourkit.$(MAJOR).dylib
  RPATH := -Wl,-rpath,@loader_path
  H03BB := $(RELEASE)/libtourkit-h03bb.dylib
else ifneq ($(OS),Windows_NT)
  LINK_RUNTIME_NAME := ln -sf libtourkit.so $(RELEASE)/libtourkit.so.$(MAJOR)
  RPATH := -Wl,-rpath,'$$ORIGIN'
  H03BB := $(RELEASE)/libtourkit-h03bb.so
endif

.PHONY: all library example mex stage install uninstall test header bench $(BENCHMARKS:%=bench-%) clean

# Every build of the C library passes through one file of Cargo's. Cargo itself uses all the cores.
.NOTPARALLEL:

all: library $(H03BB)
	$(CARGO) build --release --bin tourkit

# Both integer widths. Cargo keeps only its last build, so Make decides whether they are current.
$(H03BB): $(SOURCES) packaging/h03bb.sh
	$(WITH_RUST) sh packaging/h03bb.sh "$(RELEASE)" $(MAJOR)

# libtourkit with no Cargo feature, built once for `make` and `make install`.
$(PLAIN)/complete: $(SOURCES) packaging/library.sh
	$(WITH_RUST) sh packaging/library.sh "$(PLAIN)"
	touch $@

# Copied each time, since `cargo build --release` puts a library with the readers in the same place, and renamed into
# place, since that one is a hard link into Cargo's cache. The symbolic link is the name that a program asks for.
library: $(PLAIN)/complete
	@mkdir -p "$(RELEASE)" && for file in "$(PLAIN)"/*tourkit.*; do \
	    copy="$(RELEASE)/$${file##*/}"; cp -p "$$file" "$$copy.new" && mv -f "$$copy.new" "$$copy" || exit; done
	$(LINK_RUNTIME_NAME)

example: library
	$(CC) $(CFLAGS) c_examples/uk21_plain.c -Iinclude -L$(RELEASE) -ltourkit $(RPATH) -o $(RELEASE)/uk21
	@$(RELEASE)/uk21

mex: library
	@export CARGO_TARGET_DIR="$(CARGO_TARGET_DIR)"; \
	if command -v "$(MATLAB)" >/dev/null; then "$(MATLAB)" -batch "$(BUILD_MEX)"; \
	elif command -v "$(OCTAVE)" >/dev/null; then "$(OCTAVE)" --no-gui --norc --no-history --quiet --eval "$(BUILD_MEX)"; \
	else echo "make mex needs MATLAB or Octave, and found neither '$(MATLAB)' nor '$(OCTAVE)'" >&2; exit 1; fi

# Make, not Cargo, decides whether this is current, so `sudo make install` works where root has no Rust.
stage: $(STAGE)/complete
$(STAGE)/complete: $(SOURCES) packaging/stage.sh $(PLAIN)/complete $(H03BB)
	$(WITH_RUST) sh packaging/stage.sh "$(STAGE)" "$(PLAIN)"
	touch $@

install: stage
install uninstall:
	@DESTDIR="$(DESTDIR)" PREFIX="$(PREFIX)" BINDIR="$(BINDIR)" LIBDIR="$(LIBDIR)" INCLUDEDIR="$(INCLUDEDIR)" \
	    DATADIR="$(DATADIR)" sh packaging/install.sh $@ "$(STAGE)" $(VERSION)

test:
	@mkdir -p $(dir $(SKIPPED)) && rm -f $(SKIPPED)
	TOURKIT_SKIPPED_LIST="$(abspath $(SKIPPED))" $(CARGO) test --no-fail-fast
	@if [ -s $(SKIPPED) ]; then echo "Some tests did not run:"; sort $(SKIPPED); else echo "No test was skipped."; fi

header:
	TOURKIT_UPDATE_HEADER=1 $(CARGO) test --test nag_header

# A loop, so that `make -j` cannot time two at once.
bench:
	for name in $(BENCHMARKS); do $(CARGO) bench --bench $$name || exit; done

$(BENCHMARKS:%=bench-%): bench-%:
	$(CARGO) bench --bench $*

clean:
	$(CARGO) clean
