# Shared by the scripts in this folder: installs what is missing, and builds the package.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
library=$root/build/library
export R_LIBS=$library${R_LIBS:+:$R_LIBS}
export PATH=$PATH:$HOME/.cargo/bin
[ "$(locale charmap 2>/dev/null)" = UTF-8 ] || export LC_ALL=C.UTF-8

fail() {
  echo "$*" >&2
  exit 1
}

# Each argument is NAME:DEBIAN_PACKAGE, for a program, or r:NAME, for an R package.
require() {
  local need missing=() packages=()
  for need in "$@"; do
    case $need in
      r:*)
        Rscript -e "quit(status = !nzchar(system.file(package = '${need#r:}')))" 2>/dev/null && continue
        missing+=("the R package ${need#r:}")
        packages+=("r-cran-$(echo "${need#r:}" | tr '[:upper:]' '[:lower:]')")
        ;;
      *)
        command -v "${need%%:*}" >/dev/null && continue
        missing+=("${need%%:*}")
        packages+=("${need#*:}")
        ;;
    esac
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  command -v apt-get >/dev/null || fail "$(printf 'Please install these, and run this again:'; printf '\n  %s' "${missing[@]}")"
  apt_install "${packages[@]}"
}

apt_install() {
  local as_root=()
  if [ "$(id -u)" != 0 ]; then
    command -v sudo >/dev/null || fail "Please run this as root, and then try again: apt-get install $*"
    as_root=(sudo)
  fi
  echo "Installing $*"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "$@" >/dev/null
}

require_build_tools() {
  command -v cargo >/dev/null || fail "Please install Rust (https://rustup.rs), and run this again."
  require Rscript:r-base-dev cc:r-base-dev make:r-base-dev r:magrittr
}

# Installs the package in build/library, unless that copy is up to date.
install_package() {
  require_build_tools
  local stamp=$library/caracas/DESCRIPTION
  local sources=("$root"/{DESCRIPTION,NAMESPACE,configure,R,man,inst,src})
  if [ ! -f "$stamp" ] || [ -n "$(find "${sources[@]}" -name target -prune -o -newer "$stamp" -print -quit)" ]; then
    echo "Building caracas. The first time takes a few minutes."
    mkdir -p "$library"
    R CMD INSTALL --library="$library" "$root" >"$root/build/install.log" 2>&1 ||
      fail "$(tail -n 40 "$root/build/install.log")"
    touch "$stamp"
  fi
}

# Puts a Python with the linters and the benchmarks' peers first on the path.
require_python() {
  local environment=$root/build/python
  if ! cmp -s "$root/tools/requirements.txt" "$environment/requirements.txt"; then
    require python3:python3
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv
    python3 -m venv "$environment"
    "$environment/bin/pip" install --quiet --disable-pip-version-check -r "$root/tools/requirements.txt"
    cp "$root/tools/requirements.txt" "$environment"
  fi
  export PATH=$environment/bin:$PATH
}

# The file that tools/release makes.
tarball() {
  echo "$root/build/caracas_$(sed -n 's/^Version: //p' "$root/DESCRIPTION").tar.gz"
}
