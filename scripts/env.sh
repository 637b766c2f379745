# Sourced by the other scripts. Builds what they need, once, under $cache.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
cache=${XDG_CACHE_HOME:-$HOME/.cache}/etek_led
export ETEK_LED_CACHE=$cache
mkdir -p "$cache"

# as_root COMMAND...
as_root() { if ((EUID)); then sudo "$@"; else "$@"; fi; }

# need COMMAND PACKAGE: install the Debian package unless the command is there.
need() {
  command -v "$1" >/dev/null && return
  command -v apt-get >/dev/null || { echo "Please install $2." >&2; exit 1; }
  echo "Installing $2..." >&2
  as_root apt-get -qq update >&2
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq install -y --no-install-recommends "$2" >/dev/null
}

find_uv() {
  uv=$(command -v uv || echo "$cache/uv/bin/uv")
  [[ -x $uv ]] && return
  need python3 python3
  python3 -c 'import ensurepip' 2>/dev/null || need python3-venv python3-venv
  python3 -m venv "$cache/uv"
  "$cache/uv/bin/pip" install -q --disable-pip-version-check uv
}

find_python() {
  local wanted='>=3.14.2,<3.15'
  python=$("$uv" python find --system --no-project "$wanted" 2>/dev/null) && return
  if grep -qx 'ID=debian' /etc/os-release 2>/dev/null; then
    python=$(scripts/debian-python "$cache/python") && return
  fi
  "$uv" python install --no-bin 3.14
  python=$("$uv" python find --system --no-project "$wanted")
}

# use_venv NAME REQUIREMENTS...: put that environment first on PATH.
use_venv() {
  local venv=$cache/$1 stamp
  shift
  stamp=$(cat "$@" devtools/requirements.py | cksum)
  if [[ $(cat "$venv/stamp" 2>/dev/null) != "$stamp" || ! -x $venv/bin/python ]]; then
    echo "Setting up Python 3.14 and $* (only the first time)..." >&2
    find_uv
    find_python
    need cc build-essential # a few of Home Assistant's requirements have no wheel
    "$uv" venv -q --clear --python "$python" "$venv"
    local install=("$uv" pip install -q --compile-bytecode --python "$venv")
    "${install[@]}" "${@/#/--requirement=}"
    if [[ $1 == requirements_demo.txt ]]; then
      "$venv/bin/python" -m devtools.requirements >"$venv/more.txt"
      "${install[@]}" --requirement="$venv/more.txt"
    fi
    echo "$stamp" >"$venv/stamp"
  fi
  PATH=$venv/bin:$PATH
}

use_test_venv() { use_venv test requirements_test.txt; }
use_demo_venv() { use_venv demo requirements_demo.txt; }

# What devtools/node needs to build firmware. A subshell, so that PATH stays as it is.
need_esphome() (
  need g++ g++
  need ninja ninja-build
  use_venv esphome requirements_node.txt
)
