# shellcheck shell=bash
# What the scripts share. They keep to bash 3.2 and to options that BSD's tools have, for macOS.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# nproc, where there is one, knows the share that a batch scheduler has given us.
cores() { nproc 2>/dev/null || getconf _NPROCESSORS_ONLN; }

has() { command -v "$1" >/dev/null; }

# Prints the name of an LLVM tool of version 16 or later, which Debian may give a suffix.
llvm_tool() {
  local name version
  for name in "$1" $(compgen -c "$1-" | grep -E -- "-[0-9]+$" | sort -r); do
    version=$("$name" --version 2>/dev/null | sed -n 's/.*version \([0-9]*\).*/\1/p')
    if [[ -n $version ]] && ((version >= 16)); then
      echo "$name"
      return
    fi
  done
  echo "$1 is needed, in version 16 or later" >&2
  return 1
}

# Prints the Debian names of what is missing, if that is why CMake cannot configure.
try_configuring() {
  local preset=$1 folder=$root/build-$1 missing=
  [[ $preset != release ]] || folder=$root/build
  has cmake || missing+=" cmake"
  has make || [[ -n ${CMAKE_GENERATOR:-} ]] || missing+=" make"
  [[ -n ${CXX:-} ]] || has c++ || has g++ || has clang++ || missing+=" g++"
  if [[ -n $missing ]]; then
    echo "${missing# }"
    return 1
  fi
  rm -f "$folder/missing-packages.txt"
  cmake -S "$root" --preset "$@" >&2 && return
  cat "$folder/missing-packages.txt" 2>/dev/null
  return 1
}

# Usage: configure GROUPS PRESET [CMAKE OPTION...]
# Only if something is missing are the groups of scripts/install-packages installed.
configure() {
  local groups=$1 missing
  shift
  missing=$(try_configuring "$@") && return
  [[ -n $missing ]] || return 1
  # shellcheck disable=SC2086 # a list of words
  "$root/scripts/install-packages" $groups && missing=$(try_configuring "$@") && return
  [[ -z $missing ]] || cat >&2 <<END

lightcheck cannot be built here yet. What is missing, by its Debian name: $missing
There are two ways to get it.
  On Debian, as root:           $root/scripts/install-packages $groups
  On any system, without root:  conda env create -f $root/environment.yml && conda activate lightcheck
END
  return 1
}

# The exact versions of package-lock.json, for the playground.
install_node_packages() {
  [[ $root/node_modules/.package-lock.json -nt $root/package-lock.json ]] ||
    (cd "$root" && npm ci --ignore-scripts --no-audit --no-fund)
}
