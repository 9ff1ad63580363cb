#!/usr/bin/env bash
# What tools/run, tools/test and tools/lint share: installing packages and building. Source it from the checkout's root.

as_root() {
  if [ "$(id -u)" -eq 0 ]; then
    "$@"
  else
    echo "This needs root, so it uses sudo: $*" >&2
    sudo "$@"
  fi
}

# Prints the lines of tools/packages.txt that stand under the named headings.
listed_packages() {
  awk -v wanted=" $* " '/^\[/ { on = index(wanted, " " substr($0, 2, length($0) - 2) " "); next } on && /^[a-z0-9]/' \
    tools/packages.txt
}

install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian, so nothing is installed for you. tools/packages.txt lists what is needed." >&2
    return
  fi
  local installed missing
  installed=$(dpkg-query --show --showformat '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
  mapfile -t missing < <(listed_packages "$@" | grep -vxFf <(echo "$installed"))
  [ ${#missing[@]} -eq 0 ] && return
  echo "Installing: ${missing[*]}" >&2
  as_root apt-get update -qq >&2
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# build FOLDER TARGET... The chatter goes to stderr, which leaves stdout to the program.
build() {
  local folder=$1
  shift
  # A compiler can take 2 GB, so a machine with many cores and little memory runs fewer.
  local jobs
  jobs=$(awk -v cores="$(nproc)" '/^MemTotal/ { fit = int($2 / 2000000); print fit < 1 ? 1 : fit < cores ? fit : cores }' /proc/meminfo)
  cmake --build "$folder" --parallel "$jobs" --target "$@" >&2
}

# configure PRESET, of CMakePresets.json
configure() { cmake --log-level=WARNING --preset "$1" >&2; }
