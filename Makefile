# Every target sets up what it needs in $(VENV), given Python 3.11 or later and Rust.
PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
PIP := $(BIN)/python -m pip --quiet --disable-pip-version-check
SOURCES := Cargo.toml Cargo.lock pyproject.toml $(shell find src python -name '*.rs' -o -name '*.py' -o -name '*.pyi')
INSTALLED := $(VENV)/installed
export PYO3_PYTHON := $(BIN)/python
# Packages are installed uncompiled, which is quick only if Python may cache what it imports.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: build demo test test-fast-paths test-benches test-long test-oldest test-newest test-aarch64 test-windows test-free-threaded test-musl link-macos check-oldest-rust check-platforms licences docs lint bench bench-revision bench-fast-paths fit-plans knuth-9 sorting-networks fixtures mutants mutants-quick fuzz dist check-dist
.PRECIOUS: $(VENV)/group-%

build: $(INSTALLED)

demo: $(INSTALLED)
	$(BIN)/python examples/demo.py

# For one run of the Rust tests, optimising them would take longer than it saves.
test: $(INSTALLED) $(VENV)/group-test
	cargo test --quiet --lib --profile dev
	$(BIN)/python -m pytest -n auto

# A build in which fast paths can be switched off. Little work is done in it, so it is hardly optimised.
test-fast-paths: $(INSTALLED) $(VENV)/group-test
	rm -rf target/ablation/test-wheels target/ablation/test-site
	CARGO_PROFILE_DEV_OPT_LEVEL=1 $(BIN)/maturin build --quiet --profile dev --locked --features python,ablation \
		--target-dir target/ablation --out target/ablation/test-wheels
	$(PIP) install --no-deps --target target/ablation/test-site target/ablation/test-wheels/*.whl
	$(BIN)/python tests/builds/ablation.py target/ablation/test-site
	PYTHONPATH=target/ablation/test-site:tests/helpers $(BIN)/python tests/builds/named_tests.py
	rm -f target/ablation/tiny-times.pickle
	TINY=1 PYTHONPATH=target/ablation/test-site $(BIN)/python benches/helpers/fit_plans.py \
		target/ablation/tiny-times.pickle target/ablation/tiny-fitted.rs

# Every benchmark once, on tiny inputs. No time is asserted.
test-benches: $(INSTALLED) $(VENV)/group-test $(VENV)/group-peers
	mkdir -p target
	TINY=1 $(BIN)/python benches/run.py > target/tiny-benches.log || { tail -n 3 target/tiny-benches.log; exit 1; }

test-long: $(INSTALLED) $(VENV)/group-long
	cargo test --quiet --release -- --ignored
	EXHAUSTIVE=1 $(BIN)/python -m pytest -n auto
	$(BIN)/python -m pytest --capture=no tests/long/*.py

# The Python tests on the oldest NumPy that pyproject.toml allows, in an environment of their own.
test-oldest:
	$(MAKE) VENV=target/oldest build target/oldest/group-test
	target/oldest/bin/pip install --quiet numpy==1.24.0 'pandas<2.1' 'matplotlib<3.9' 'contourpy<1.3' 'scipy<1.12'
	target/oldest/bin/python -m pytest -n auto

# The other platforms need Debian 12 on x86-64, and most need micromamba. PYTEST_ARGUMENTS picks tests.
export TOOLS := $(BIN)
test-newest: $(INSTALLED)
	tests/platforms/newest_python.sh

test-aarch64:
	tests/platforms/aarch64.sh

test-windows: $(VENV)/group-build
	tests/platforms/windows.sh

test-free-threaded: $(VENV)/group-build
	tests/platforms/free_threaded.sh

test-musl: $(VENV)/group-dist
	tests/platforms/musl.sh

link-macos: $(VENV)/group-dist
	tests/platforms/macos.sh

check-oldest-rust:
	tests/platforms/oldest_rust.sh

check-platforms: $(VENV)/group-test $(VENV)/group-lint
	tests/platforms/refusal.sh
	$(BIN)/mypy --strict --platform darwin
	$(BIN)/mypy --strict --platform win32

licences: | $(VENV)/created
	$(BIN)/python tests/platforms/licences.py

# A link to a page, heading or file that is not there is a warning, and a warning fails the build.
docs: $(INSTALLED) $(VENV)/group-docs
	$(BIN)/sphinx-build --quiet --fail-on-warning --fresh-env --doctree-dir target/doctrees docs target/site

lint: $(INSTALLED) $(VENV)/group-test $(VENV)/group-lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml
	$(BIN)/check-jsonschema --builtin-schema vendor.citation-file-format --force-filetype yaml CITATION.cff
	$(BIN)/python tests/platforms/licences.py --check
	cargo fmt --check
	cargo fmt --check --manifest-path fuzz/Cargo.toml
	cargo clippy --quiet --all-targets --features python -- -D warnings
	cargo clippy --quiet --manifest-path fuzz/Cargo.toml --target-dir target -- -D warnings
	$(BIN)/mypy --strict
	$(BIN)/python -m mypy.stubtest rowhecke._core --mypy-config-file pyproject.toml

bench: $(INSTALLED) $(VENV)/group-test $(VENV)/group-peers
	RUST_BACKTRACE=0 $(BIN)/python benches/run.py $(ONLY)

bench-revision: $(INSTALLED) $(VENV)/group-test
	rm -rf target/revision && mkdir -p target/revision/source
	git archive $(REVISION) | tar -x -C target/revision/source
	$(PIP) install --no-deps --target target/revision/site target/revision/source
	$(BIN)/python benches/run.py $(or $(BENCHMARK),revision) -- target/revision/site $(ONLY)

target/ablation/site: $(INSTALLED)
	rm -rf target/ablation/wheels $@
	$(BIN)/maturin build --release --locked --features python,ablation --target-dir target/ablation \
		--out target/ablation/wheels
	$(PIP) install --no-deps --target $@ target/ablation/wheels/*.whl

bench-fast-paths: target/ablation/site
	$(BIN)/python benches/run.py fast_paths -- $< $(ONLY)

fit-plans: target/ablation/site
	PYTHONPATH=$< $(BIN)/python benches/helpers/fit_plans.py target/engine-times.pickle src/expand/fitted.rs
	cargo fmt

# This needs 16 GB.
knuth-9: $(INSTALLED)
	$(BIN)/python benches/run.py knuth_census -- 9 40

sorting-networks: $(INSTALLED) $(VENV)/group-test
	$(BIN)/python examples/sorting_networks.py 7

fixtures: $(VENV)/group-peers
	$(BIN)/python tests/helpers/record_peers.py

mutants: $(VENV)/group-test
	cargo mutants --version || cargo install --locked cargo-mutants
	cargo mutants $(or $(ONLY),--file "src/peeling/**" --file "src/automaton/**" --file "src/sets/**")

mutants-quick:
	cargo mutants --version || cargo install --locked cargo-mutants
	cargo mutants --no-config --gitignore true $(or $(ONLY),--file "src/insertion/**" --file "src/batch/**") \
		--cargo-arg=--lib -- -- batch insertion

FUZZ_SECONDS ?= 60
fuzz: $(INSTALLED) $(VENV)/group-fuzz
	cargo fuzz --version || cargo install cargo-fuzz
	for target in notation kernels; do \
		cargo fuzz run --sanitizer none --debug-assertions $$target -- -max_total_time=$(FUZZ_SECONDS) || exit 1; \
	done
	$(BIN)/python fuzz/stored.py -max_total_time=$(FUZZ_SECONDS)

# Linking through Zig lets the wheel run on any Linux with glibc 2.17 or later.
dist: $(VENV)/group-dist
	rm -rf dist
	PATH="$(BIN):$$PATH" maturin build --release --locked --out dist \
		$(if $(filter Linux,$(shell uname)),--zig --compatibility manylinux2014)
	$(BIN)/maturin sdist --out dist

check-dist: dist
	$(PYTHON) tests/builds/check_install.py dist/*.whl dist/*.tar.gz git+file://$(CURDIR)

# Tests and benchmarks use an ordinary wheel, as users do.
$(INSTALLED): $(VENV)/group-build $(SOURCES)
	rm -rf target/wheels
	$(BIN)/maturin build --release --locked --out target/wheels
	$(PIP) install --force-reinstall --no-deps target/wheels/*.whl
	$(PIP) install target/wheels/*.whl
	touch $@

$(VENV)/group-%: pyproject.toml | $(VENV)/created
	$(PIP) install --no-compile --group $*
	touch $@

$(VENV)/created:
	$(PYTHON) -m venv $(VENV)
	$(PIP) install 'pip>=25.1'
	touch $@
