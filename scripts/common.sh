# Shared by the scripts and the test suites. Source it; do not run it.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

say() { echo "fieldbake: $*" >&2; }

# Installs those of the named Debian packages that are missing, and says so.
need_packages() {
  if ! command -v dpkg-query >/dev/null; then
    say "this is not Debian, so install these yourself if the build fails: $*"
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  say "installing ${missing[*]}"
  ((EUID == 0)) || as_root=(sudo)
  # Suites may run side by side, and apt takes one caller at a time.
  {
    flock 9
    "${as_root[@]}" apt-get update -qq >&2
    quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y --no-install-recommends "${missing[@]}"
  } 9<"$root/scripts/common.sh"
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || { echo "$output" >&2; return 1; }
}

build_packages=(
  g++ cmake ninja-build libstb-dev libfmt-dev libhwy-dev libtbb-dev libcli11-dev libdeflate-dev
  nlohmann-json3-dev libtomlplusplus-dev libxxhash-dev libtinyexr-dev libfreetype-dev
  libharfbuzz-dev libvulkan-dev libvulkan-volk-dev glslang-tools mesa-vulkan-drivers
)
test_packages=(
  "${build_packages[@]}" mold catch2 libbenchmark-dev libopencv-imgproc-dev libopencv-imgcodecs-dev
  vulkan-validationlayers libglfw3-dev fonts-dejavu-core fonts-inter-variable fonts-cantarell
  fonts-noto-cjk fonts-noto-color-emoji
)
clang_packages=(clang-19 libclang-rt-19-dev llvm-19)

# Configures a preset if need be, and builds it. Further arguments go to `cmake --build`.
build_preset() {
  local preset=$1
  shift
  if [[ ! -f $root/build/$preset/build.ninja ]]; then
    say "setting up build/$preset; the first time takes a few minutes"
    quietly cmake -S "$root" --preset "$preset"
  fi
  quietly cmake --build "$root/build/$preset" --parallel "$(getconf _NPROCESSORS_ONLN)" "$@"
}
