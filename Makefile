.PHONY: all demo test test-sanitized test-threads test-packages coverage lint format fuzz audit bench report install clean

CXX_FILES = $(shell find include src cli python tests bench examples -name '*.[ch]pp')
SANITIZED = -DGNOMON_TESTS=ON -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS='-O1 -g1'
EVERYTHING = -DGNOMON_TESTS=ON -DGNOMON_PYTHON=ON -DPython_EXECUTABLE=$(CURDIR)/.venv/bin/python
FUZZ_SECONDS ?= 600
WERROR ?= OFF

# $(call build,FOLDER,OPTIONS,TARGETS)
build = cmake -S . -B $(1) -G Ninja --log-level=WARNING -DGNOMON_WERROR=$(WERROR) $(2) && cmake --build $(1) --parallel $$(nproc) --target $(3)

all:
	@scripts/setup.sh build
	$(call build,build,,gnomon)

demo: all
	build/gnomon prices examples/commitment.lp --quick --by 1

test:
	@scripts/setup.sh test
	$(call build,build,$(EVERYTHING),all)
	ctest --test-dir build --parallel 2 --output-on-failure
	.venv/bin/pytest -q -n 2

test-sanitized:
	@scripts/setup.sh test
	$(call build,build-asan,$(SANITIZED) -DGNOMON_SANITIZE=address$(,)undefined,gnomon_tests)
	GNOMON_TEST_SCALE=$${GNOMON_TEST_SCALE:-0.25} ctest --test-dir build-asan --parallel 2 --output-on-failure

test-threads:
	@scripts/setup.sh test
	$(call build,build-tsan,$(SANITIZED) -DGNOMON_SANITIZE=thread,thread_tests)
	GNOMON_TEST_SCALE=$${GNOMON_TEST_SCALE:-0.25} setarch -R build-tsan/tests/thread_tests

test-packages:
	@scripts/setup.sh test
	$(call build,build,$(EVERYTHING),gnomon)
	.venv/bin/pytest -q -n 2 tests/packages

# The assertions are on. The command's own tests count too, as they reach most of the reports.
coverage:
	@scripts/setup.sh test gcovr
	$(call build,build-coverage,$(EVERYTHING) -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS='-O1 --coverage',all)
	find build-coverage -name '*.gcda' -delete
	ctest --test-dir build-coverage --parallel 2 --output-on-failure
	GNOMON_TEST_BUILD=build-coverage LDFLAGS=--coverage .venv/bin/pytest -q -n 2
	gcovr build-coverage -j 2 --filter src/ --filter cli/ --gcov-ignore-parse-errors \
	  --print-summary --txt build-coverage/coverage.txt --html-details build-coverage/coverage.html

lint:
	@scripts/setup.sh lint
	clang-format --dry-run --Werror $(CXX_FILES)
	.venv/bin/ruff check
	.venv/bin/ruff format --check
	.venv/bin/mypy
	cmake -S . -B build-lint -G Ninja --log-level=WARNING -DGNOMON_WERROR=$(WERROR) $(EVERYTHING) -DCMAKE_CXX_COMPILER=clang++
	scripts/tidy.sh build-lint

format:
	@scripts/setup.sh lint
	clang-format -i $(CXX_FILES)
	.venv/bin/ruff format

fuzz:
	@scripts/setup.sh fuzz
	$(call build,build-fuzz,-DCMAKE_CXX_COMPILER=clang++ -DGNOMON_FUZZ=ON -DGNOMON_SANITIZE=address$(,)undefined,tests/fuzz/all)
	for fuzzer in build-fuzz/tests/fuzz/fuzz_*; do \
	  corpus=build-fuzz/corpus-$${fuzzer##*/fuzz_} && mkdir -p $$corpus && \
	  $$fuzzer $$corpus tests/fuzz/cases -dict=tests/fuzz/words.dict \
	    -artifact_prefix=tests/fuzz/cases/ -max_total_time=$(FUZZ_SECONDS) -timeout=10 || exit 1; \
	done

audit:
	@scripts/setup.sh test
	$(call build,build,-DGNOMON_TESTS=ON,audit)
	build/audit $(or $(MODELS),examples/*.lp)

bench:
	@scripts/setup.sh bench
	$(call build,build,$(EVERYTHING),gnomon _core presolve_bench techniques)
	.venv/bin/python bench/run.py solve mip lattice --cap 10
	.venv/bin/python bench/run.py certificates mip lattice --cap 10
	.venv/bin/python bench/run.py curves planning
	.venv/bin/python bench/run.py quick examples/commitment.lp
	.venv/bin/python bench/run.py moves examples/commitment.lp
	.venv/bin/python bench/run.py bands examples/commitment.lp --rows 'demand*'
	.venv/bin/python bench/run.py building

report:
	@scripts/setup.sh bench
	$(call build,build,$(EVERYTHING),gnomon _core presolve_bench techniques)
	.venv/bin/python bench/report.py $(CORPUS) $(SECTIONS)

install: all
	cmake --install build $(if $(PREFIX),--prefix $(PREFIX))

clean:
	rm -rf build build-*

, := ,
