# Sourced by the other scripts. Sets $root and $llvm, and defines need_packages.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
llvm=${WHILEC_LLVM_VERSION:-19}

cannot_work() {
  echo "whilec cannot be built here: $1" >&2
  exit 1
}

[[ $(uname -s) == Linux ]] ||
  cannot_work "it needs Linux, and this is $(uname -s). Use WSL, a container or a virtual machine."

# Takes a version such as 3.22.1 or 3.22.1-1ubuntu1.
require_cmake_version() {
  [[ $(printf '%s\n' 3.25 "$1" | sort -V | head -n 1) == 3.25 ]] ||
    cannot_work "it needs CMake 3.25 or later, and this system has $1. See docs/building.md."
}

# Installs those of the named Debian packages that are missing, or none if one cannot be had.
need_packages() {
  if command -v cmake >/dev/null; then
    require_cmake_version "$(cmake --version | sed -n '1s/.* //p')"
  fi
  if ! command -v apt-get >/dev/null; then
    echo "This system has no apt-get. Assuming that it has the equivalents of: $*" >&2
    return
  fi
  local package version missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  echo "Installing: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  # Standard input and output are left for the program that scripts/run is about to start.
  "${as_root[@]}" apt-get update -qq </dev/null >&2
  for package in "${missing[@]}"; do
    version=$(LC_ALL=C apt-cache policy "$package" | awk '/Candidate:/ && !seen++ { print $2 }')
    [[ -n $version && $version != '(none)' ]] ||
      cannot_work "this system has no package $package. Debian 12 has it; see docs/building.md."
    [[ $package != cmake ]] || require_cmake_version "$version"
  done
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

# The playground's editor, and the checkers of its scripts.
need_node_modules() {
  command -v npm >/dev/null || need_packages nodejs npm
  [[ $root/node_modules/.package-lock.json -nt $root/package-lock.json ]] ||
    (cd "$root" && npm ci --ignore-scripts --no-audit --no-fund </dev/null >&2)
}
