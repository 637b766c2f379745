# Sourced. `private_apt` is apt-get for Debian's $suite (and $architecture, if set), with
# all its state in the temporary folder $work. Nothing outside that folder changes.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$work"/{lists,debs}/partial
touch "$work/status"
mirror=$(cat /etc/apt/sources.list /etc/apt/sources.list.d/* 2>/dev/null |
  grep -v '^#' | grep -m1 -oE 'https?://[^ ]+/debian/?( |$)' || true)
[[ -n $mirror ]] || { echo "no Debian mirror in apt's sources" >&2; exit 1; }
echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" \
  >"$work/sources.list"

private_apt() {
  apt-get -qq -o Dir::Etc::SourceList="$work/sources.list" -o Dir::Etc::SourceParts=- \
    -o Dir::State::Lists="$work/lists" -o Dir::State::status="$work/status" \
    -o Dir::Cache::Archives="$work/debs" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache= \
    -o APT::Architecture="${architecture:-$(dpkg --print-architecture)}" \
    -o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=1 "$@" >&2
}
private_apt update
