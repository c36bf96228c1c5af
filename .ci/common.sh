# shellcheck shell=sh
# Sourced by each check. Moves to the top of the repository, and sets where builds go.

cd "$(dirname "$0")/.." || exit
work=${POLYFLOW_CI_DIR:-$PWD/build/ci}
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
export CMAKE_BUILD_PARALLEL_LEVEL="$jobs" CTEST_PARALLEL_LEVEL="$jobs" OPENBLAS_NUM_THREADS=1
mkdir -p "$work"

fail() {
    echo "$0: $*" >&2
    exit 1
}

# Shows a command's output only if it fails.
quietly() {
    output=$("$@" 2>&1) || {
        printf '%s\n' "$output" >&2
        fail "failed: $*"
    }
}

# configure NAME [CMAKE OPTION...] sets up $work/NAME, with warnings as errors and no part left out.
configure() {
    tree=$work/$1
    shift
    quietly cmake -S . -B "$tree" -G Ninja -DPOLYFLOW_WERROR=ON -DPOLYFLOW_REQUIRE_ALL=ON "$@"
}

# What the tests, the benchmarks and all the examples need.
install_for_everything() {
    .ci/install ninja-build libcmocka-dev libgeos-dev libjansson-dev g++ gfortran python3-numpy \
        libsundials-dev libfftw3-dev libopenmpi-dev openmpi-bin evolver-nox "$@"
}

# Builds the library alone and unoptimised, so that every symbol and type is there to inspect.
# usage: build_debug_library shared|static
build_debug_library() {
    shared=ON
    [ "$1" = shared ] || shared=OFF
    configure debug -DCMAKE_C_COMPILER=gcc -DCMAKE_BUILD_TYPE=Debug -DBUILD_SHARED_LIBS=$shared \
        -DBUILD_TESTING=OFF -DPOLYFLOW_EXAMPLES=OFF
    quietly cmake --build "$work/debug"
}

# run_tests NAME [CTEST OPTION...]
run_tests() {
    tree=$work/$1
    shift
    ctest --test-dir "$tree" --output-on-failure --no-tests=error "$@"
}
