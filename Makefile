# A thin front to CMake and scripts/. `make help` lists the targets.

PREFIX ?= /usr/local
JOBS ?= $(shell nproc)
# The scripts read these from the environment, so a name with spaces or quotes stays whole.
override DATA := $(value DATA)
export DATA ENGINES ARGS OUT BASE PAPER SCALE GO GO2004 ODP LUBM JOBS ONLY TRIALS SHARDS RTT_MS
MAKEFLAGS += --no-print-directory

# $(call build,FOLDER,CMAKE OPTIONS)
build = @echo "Building in $(1)/" >&2 && \
	cmake -S . -B $(1) --log-level=WARNING $(2) >/dev/null && cmake --build $(1) -j $(JOBS) -- -s

.PHONY: all help bench bench-shards bench-virtuoso paper speed regress gate-accuracy repeatability test lint \
	format fuzz work-gate work-baseline install package clean test-build

all: ## build build/rdfbench
	@scripts/packages.sh build
	$(call build,build)

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile | expand -t 16

bench: all ## the main benchmark [DATA=file] [ENGINES=sqlite,postgres] [ARGS=--quick] [OUT=folder]
	@scripts/bench.sh

bench-shards: all ## 1, 2 and 4 shards beside plain PostgreSQL [DATA=] [SHARDS=] [RTT_MS=] [ARGS=] [OUT=]
	@scripts/bench-shards.sh

bench-virtuoso: all ## Virtuoso beside path-range and flat-ids on PostgreSQL [DATA=] [ARGS=]
	@scripts/bench-virtuoso.sh

paper: all ## the papers' figures and claims [PAPER=] [SCALE=] [ENGINES=] [GO=] [ODP=] [LUBM=]
	@scripts/paper.sh

speed: all ## each target of speed and scale beside its measure [ONLY=paths,tools] [GO2004=file] [SCALE=]
	@scripts/speed.sh

regress: all ## fail if this tree is slower than BASE=<git ref> [DATA=] [ARGS=]
	@scripts/regress.sh

gate-accuracy: ## measure the regression gate's false alarms and misses [ONLY=single] [TRIALS=] [OUT=]
	@scripts/packages.sh build test
	$(call build,build/gate,-DRDFBENCH_TESTS=ON)
	@scripts/gate-accuracy.sh

repeatability: all ## measure how well identical runs agree [DATA=] [ARGS=] [TRIALS=] [OUT=]
	@scripts/repeatability.sh

test-build:
	@scripts/packages.sh build plot postgres test
	$(call build,build/test,-DRDFBENCH_TESTS=ON -DRDFBENCH_SANITIZE=ON)

# Suites often wait for a server or a disk, so twice as many run as there are cores.
test: all test-build ## all tests, under ASan and UBSan [ARGS=-R name]
	@cd build/test && ctest --output-on-failure -j $$((2 * $(JOBS))) $(ARGS)

lint: ## formatting, clang-tidy, strict warnings, and the direction of includes
	@scripts/packages.sh build lint
	@scripts/lint.sh

format: ## format all C code
	@scripts/lint.sh --fix

fuzz: ## run each fuzz target [ARGS=-max_total_time=300]
	@scripts/packages.sh build fuzz
	$(call build,build/fuzz,-DRDFBENCH_FUZZ=ON -DCMAKE_C_COMPILER=clang)
	@scripts/fuzz.sh

work-gate: all ## fail if any query's work has risen above results/reference/work
	@scripts/work-gate.sh

work-baseline: all ## accept this tree's work as the new baseline
	@scripts/work-gate.sh --accept

install: all ## install under PREFIX (/usr/local), below DESTDIR
	@DESTDIR="$(DESTDIR)" cmake --install build --prefix "$(PREFIX)"

package: all ## a .deb and a source archive, in build/
	@scripts/package.sh

clean: ## remove build/
	rm -rf build
