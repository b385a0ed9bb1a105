# Sourced by the other scripts. Sets $root and $jobs, and defines the functions that install things.
# What a Mac runs of these scripts keeps to its bash 3.2, in which an empty array counts as unset.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
system=$(uname -s)
oldest_llvm=$(sed -n 's/^set(WHILEC_OLDEST_LLVM \(.*\))/\1/p' "$root/cmake/ChooseLlvm.cmake")
newest_llvm=$(sed -n 's/^set(WHILEC_NEWEST_LLVM \(.*\))/\1/p' "$root/cmake/ChooseLlvm.cmake")

cannot_work() {
  echo "whilec cannot be built here: $1" >&2
  exit 1
}

[[ $system == Linux || $system == Darwin ]] ||
  cannot_work "it needs Linux or macOS, and this is $system. On Windows, use WSL; see docs/tour.md."

bytes_of_memory() {
  if [[ $system == Darwin ]]; then
    sysctl -n hw.memsize
    return
  fi
  local all=$(($(getconf _PHYS_PAGES) * $(getconf PAGESIZE))) allowed
  allowed=$(cat /sys/fs/cgroup/memory.max 2>/dev/null || true) # in a container
  if [[ $allowed =~ ^[0-9]+$ ]] && ((allowed < all)); then echo "$allowed"; else echo "$all"; fi
}

# A job for each processor, as far as each can have 1.5 GiB: the largest unit takes about 1 GiB to compile.
count_jobs() {
  local processors room
  processors=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
  room=$(($(bytes_of_memory) / (1536 * 1024 * 1024)))
  echo $((room < 1 ? 1 : room < processors ? room : processors))
}
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(count_jobs)}

require_linux() {
  [[ $system == Linux ]] || cannot_work "$1 needs Debian's packages. Use a container or a virtual machine."
}

# Takes a version such as 3.22.1 or 3.22.1-1ubuntu1.
require_cmake_version() {
  [[ $1 =~ ([0-9]+)[.]([0-9]+) ]] && ((BASH_REMATCH[1] * 1000 + BASH_REMATCH[2] >= 3025)) ||
    cannot_work "it needs CMake 3.25 or later, and this system has $1. See docs/building.md."
}

has_apt() { [[ $system == Linux ]] && command -v apt-get >/dev/null; }

# without FOLDER LIST: prints a list like PATH, less what lies in that folder.
without() {
  local entry kept='' IFS=:
  for entry in $2; do
    [[ $entry/ == "$1"/* ]] || kept=${kept:+$kept:}$entry
  done
  echo "$kept"
}

# CMake looks for libraries beside each folder of PATH. An active conda would so supply its own fmt, and with it a
# libstdc++ that is too old for the system's compiler. It stays only if LLVM_DIR asks for its LLVM. Sets $condas.
leave_out_conda() {
  local entry setting IFS=:
  condas=${condas:-}
  for entry in $PATH; do
    entry=${entry%/bin}
    [[ -d $entry/conda-meta && ${LLVM_DIR:-}/ != "$entry"/* ]] || continue
    export condas=$condas$entry:
    PATH=$(without "$entry" "$PATH")
    CMAKE_PREFIX_PATH=$(without "$entry" "${CMAKE_PREFIX_PATH:-}")
    for setting in CC CXX CFLAGS CXXFLAGS CPPFLAGS LDFLAGS; do # which its compilers set
      [[ ${!setting:-} != *"$entry"* && ${!setting:-} != *-conda-* ]] || unset "$setting"
    done
  done
}
micromamba=$(command -v micromamba || true) # which may be in an active conda
if has_apt || [[ $system == Darwin ]]; then leave_out_conda; fi

as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }

# Standard input and output are left for the program that scripts/run is about to start.
apt_get() { as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq "$@" </dev/null >&2; }

is_installed() { dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed; }

update_package_lists() {
  [[ -n ${are_lists_fresh:-} ]] || apt_get update
  are_lists_fresh=yes
}

# The version that apt would install, or nothing.
candidate_of() {
  LC_ALL=C apt-cache policy "$1" | awk '/Candidate:/ && !seen++ && $2 != "(none)" { print $2 }'
}

# The installed packages that conflict with the named ones, and that apt would remove to make room.
in_the_way_of() {
  LC_ALL=C apt-get --simulate install --no-install-recommends "$@" 2>/dev/null |
    awk '$1 == "Remv" { printf "%s%s", count++ ? ", " : "", $2 }' || true
}

# Installs those of the named Debian packages that are missing, or none if one cannot be had. It removes none.
need_packages() {
  [[ $system == Linux ]] || return 0
  if ! has_apt; then
    echo "This system has no apt-get. Assuming that it has the equivalents of: $*" >&2
    return
  fi
  local package version conflicts missing=()
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  update_package_lists
  for package in "${missing[@]}"; do
    version=$(candidate_of "$package")
    [[ -n $version ]] ||
      cannot_work "this system has no package $package. Debian 12 has it; see docs/building.md."
    [[ $package != cmake ]] || require_cmake_version "$version"
  done
  conflicts=$(in_the_way_of "${missing[@]}")
  [[ -z $conflicts ]] ||
    cannot_work "to install ${missing[*]}, apt would remove $conflicts. Remove that yourself if you can spare it."
  echo "Installing: ${missing[*]}" >&2
  apt_get install -y --no-remove --no-install-recommends "${missing[@]}"
}

# want_package NAME LOSS: the same for one that whilec can do without.
want_package() {
  if ! has_apt || is_installed "$1"; then return; fi
  local conflicts
  conflicts=$(in_the_way_of "$1")
  if [[ -z $(candidate_of "$1") ]]; then
    echo "Note: this system has no package $1, so $2." >&2
  elif [[ -n $conflicts ]]; then
    echo "Note: $1 is left out, since apt would remove $conflicts for it. So $2." >&2
  else
    need_packages "$1"
  fi
}

# unpack_packages FOLDER PACKAGE...: gets their files without installing them, so nothing can conflict with them.
# Options for apt-get may stand among the packages.
unpack_packages() {
  local folder=$1 archive
  [[ ! -d $folder ]] || return 0
  update_package_lists
  mkdir -p "$folder.part"
  (cd "$folder.part" && apt-get -qq -o APT::Sandbox::User="$(id -un)" download "${@:2}")
  for archive in "$folder.part"/*.deb; do dpkg -x "$archive" "$folder.part" && rm "$archive"; done
  mv "$folder.part" "$folder"
}

# On macOS, installs those of the named Homebrew formulae that are missing.
need_formulae() {
  [[ $system == Darwin ]] || return 0
  if ! command -v brew >/dev/null; then
    [[ $(sysctl -n hw.optional.arm64 2>/dev/null) == 1 ]] ||
      cannot_work "it needs Homebrew, which no longer installs on an Intel Mac. Use the npm package: docs/portable.md."
    cannot_work "on macOS it needs Homebrew, from https://brew.sh."
  fi
  local formula prefix
  prefix=$(brew --prefix)
  export CMAKE_PREFIX_PATH=${CMAKE_PREFIX_PATH:+$CMAKE_PREFIX_PATH:}$prefix
  for formula in "$@"; do
    [[ -e $prefix/opt/$formula ]] || brew install "$formula" </dev/null >&2
  done
}

# need_from_conda FOLDER PACKAGE...: installs the newest of them from conda-forge, apart from the system's own.
need_from_conda() {
  [[ -n $micromamba ]] || cannot_work "this needs micromamba on the path, to install ${*:2} from conda-forge."
  local action=create
  [[ ! -d $1/conda-meta ]] || action=update
  "$micromamba" "$action" --yes --quiet --prefix "$1" --override-channels --channel conda-forge "${@:2}" </dev/null >&2
}

# Sets $llvm to the major version, $llvm_dir and $clang. Each is empty if it is not installed.
look_for_llvm() {
  local answer
  answer=$(cmake "-DWHILEC_LLVM_VERSION=${WHILEC_LLVM_VERSION:-}" -P "$root/cmake/ChooseLlvm.cmake")
  llvm=$(sed -n 1p <<<"$answer")
  llvm_dir=$(sed -n 2p <<<"$answer")
  clang=$(sed -n 3p <<<"$answer")
}

# The clang++ beside $clang.
clang_for_cxx() {
  local versioned=${clang%/*}/clang++-$llvm
  if [[ -x $versioned ]]; then echo "$versioned"; else echo "${clang%/*}/clang++"; fi
}

# Prints the version to install: the one asked for, or else the oldest on offer that will do.
llvm_on_offer() {
  if [[ -n ${WHILEC_LLVM_VERSION:-} ]]; then
    echo "$WHILEC_LLVM_VERSION"
  elif has_apt; then
    apt-cache pkgnames llvm- | sed -n 's/^llvm-\([0-9]*\)-dev$/\1/p' | sort -n |
      awk -v oldest="$oldest_llvm" -v newest="$newest_llvm" '$1 >= oldest && $1 <= newest && !seen++'
  elif [[ $system == Darwin ]]; then
    echo "$newest_llvm" # Homebrew drops its older bottles first
  fi
}

# Installs CMake, and LLVM with its clang unless a suitable one is there. Sets what look_for_llvm does.
need_llvm() {
  if ! command -v cmake >/dev/null; then
    need_packages cmake
    need_formulae cmake
  fi
  command -v cmake >/dev/null || cannot_work "it needs CMake 3.25 or later. See docs/building.md."
  require_cmake_version "$(cmake --version | sed -n '1s/.* //p')"
  need_formulae # so that CMake looks where Homebrew is
  look_for_llvm
  [[ -z $clang ]] || return 0

  if has_apt; then update_package_lists; fi
  local version=${llvm:-$(llvm_on_offer)}
  [[ -n $version ]] ||
    cannot_work "it needs LLVM $oldest_llvm to $newest_llvm, which this system does not offer. See docs/building.md."
  if [[ -n $llvm ]]; then need_packages "clang-$version"; else need_packages "llvm-$version-dev" "clang-$version"; fi
  need_formulae "llvm@$version"
  look_for_llvm
  [[ -n $clang ]] || cannot_work "it needs LLVM $version and the clang of that version. See docs/building.md."
}

# The playground's editor, and the checkers of its scripts.
need_node_modules() {
  command -v npm >/dev/null || need_packages nodejs npm
  [[ $root/node_modules/.package-lock.json -nt $root/package-lock.json ]] ||
    (cd "$root" && npm ci --ignore-scripts --no-audit --no-fund </dev/null >&2)
}

# Installs what the page and the portable packages need, and has scripts/build make them.
need_webassembly() {
  require_linux "building WebAssembly"
  need_llvm
  need_packages "libc++-$llvm-dev-wasm32" "libc++abi-$llvm-dev-wasm32" "libclang-rt-$llvm-dev-wasm32" \
    wasi-libc "lld-$llvm"
  need_node_modules
  WHILEC_LLVM_SOURCE=${WHILEC_LLVM_SOURCE-$("$root/scripts/llvm_source")}
  export WHILEC_LLVM_SOURCE WHILEC_PLAYGROUND=ON
}
