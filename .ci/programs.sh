# Sourced by the scripts beside it: `need` notes what the machine lacks, and `install_missing` installs that with apt.
missing=()

has() { PATH="$PATH:/usr/sbin" command -v "$1" >/dev/null; }

# need PROGRAM [PACKAGE...]. By default the package has the program's name.
need() {
  local packages=("${@:2}")
  has "$1" || missing+=("${packages[@]:-$1}")
}

need_package() { dpkg -s "$1" >/dev/null 2>&1 || missing+=("$1"); }

install_missing() {
  [ ${#missing[@]} -gt 0 ] || return 0
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}"
  missing=()
}

# Ubuntu has no such package, and GitHub's runners come with Chrome.
need_browser() {
  if grep -q '^ID=debian' /etc/os-release; then need chromium-headless-shell; else has google-chrome || need chromium; fi
}
