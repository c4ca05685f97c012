#!/usr/bin/env bash
# Installs or upgrades the saigd service. docs/operations.md says what goes where.
set -euo pipefail
umask 022

usage() {
  cat <<'END'
Usage: install.sh [--root PREFIX]

Installs or upgrades the saigd service from the checkout or package that holds this script.
It keeps existing settings and keys, and neither starts nor stops the service.

  --root PREFIX   install under this folder, as for an image or a test, and change nothing else;
                  the command that is installed there uses the settings and folders under PREFIX
END
}

fail() {
  echo "install.sh: $1" >&2
  exit "${2:-1}"
}

read_arguments() {
  root=
  while (($# > 0)); do
    case $1 in
      --root=*) set -- --root "${1#--root=}" "${@:2}" ;;
      --root)
        # An empty prefix, as from an unset variable, must not mean the real system.
        [[ -n ${2:-} ]] || fail '--root needs a folder' 2
        root=$(realpath --canonicalize-missing -- "$2")
        root=${root%/}
        shift 2
        ;;
      -h | --help) usage && exit ;;
      *) fail "unknown argument $1; try --help" 2 ;;
    esac
  done
}

check_host() {
  [[ -n $root || $EUID == 0 ]] || fail 'run this as root, or give --root PREFIX' 2
  node=$(command -v node) || fail 'node is not on the PATH; install Node.js 20 or later'
  (($("$node" --print 'parseInt(process.versions.node)') >= 20)) || fail "$node is older than 20"
  [[ -z $root ]] || return 0
  command -v systemd-sysusers >/dev/null || fail 'this host has no systemd'
  case $(realpath "$node") in
    /home/* | /root/*) fail "the service cannot see $node; install Node.js for the whole system" ;;
  esac
}

# A checkout that has changed since its last build is built, by its owner and not by root.
build_checkout() {
  local built=$package/schemas/layout.json as_owner=()
  [[ -d $package/src ]] || return 0
  [[ -f $built && -z $(find "$package"/{src,config/layouts,docs} -newer "$built") ]] && return
  if [[ $EUID == 0 && ! -O $package ]]; then
    as_owner=(runuser --user "$(stat --format=%U "$package")" --)
  fi
  "${as_owner[@]}" "$node" "$package/scripts/ensure-installed.js"
}

# Each version has a folder of its own, because a running daemon goes on loading files from its own.
install_release() {
  local name staged=$releases/.staged
  name=$("$node" "$package/scripts/copy-release.js" "$staged")
  # The lock is held for as long as the program runs, and keeps its folder from being removed.
  cat >"$staged/saigd" <<END
#!/bin/sh
release=\$(dirname "\$(readlink -f "\$0")")
exec flock --shared --no-fork "\$release" '${node//\'/\'\\\'\'}' "\$release/dist/cli/main.js" "\$@"
END
  chmod 755 "$staged/saigd"
  "$node" --eval 'new (require(process.argv[1]))().close()' "$staged/node_modules/better-sqlite3" ||
    fail "better-sqlite3 is not built for $node; run npm rebuild better-sqlite3, and this again"
  sync --file-system "$staged"

  release=$releases/$name
  if [[ -d $release ]]; then mv "$staged/saigd" "$release/"; else mv "$staged" "$release"; fi
  link "releases/$name" "$program/current"
  mkdir -p "$root/usr/local/bin"
  link "$(realpath --relative-to="$root/usr/local/bin" "$program")/current/saigd" \
    "$root/usr/local/bin/saigd"
}

remove_unused_releases() {
  local old
  for old in "$releases"/*; do
    # Renamed first, so that a removal that is cut short leaves nothing that looks whole.
    [[ $old == "$release" ]] || flock --nonblock "$old" mv "$old" "$releases/.unused" || true
    rm -rf "$releases/.unused"
  done
}

install_user() {
  local definition=$root/etc/sysusers.d/saigd.conf
  install_file "$release/systemd/saigd.sysusers" "$definition"
  if [[ $EUID == 0 ]] && command -v systemd-sysusers >/dev/null; then
    systemd-sysusers ${root:+"--root=$root"} "$definition"
  else
    echo 'The user saigd will be made when this system boots.'
  fi
}

# Under a prefix the paths are relative, so they hold there, and also once it is a system's root.
install_settings() {
  local example=$release/config/saigd.example.yaml
  [[ ! -e $settings && ! -L $settings ]] || return 0
  if [[ -z $root ]]; then
    install_file "$example" "$settings"
  else
    sed -E 's#(: \[?|=)(/(etc/saigd|opt/saigd|srv/saig|var/lib/saigd))#\1../..\2#g' "$example" |
      install_file /dev/stdin "$settings"
  fi
}

install_state_folder() {
  local state=$root/var/lib/saigd owner
  [[ ! -e $state ]] || return 0
  mkdir -p "${state%/*}"
  mkdir --mode=700 "$state"
  # Where there is no user yet, systemd hands the folder over at the first start.
  if [[ -z $root ]]; then
    chown saigd:saigd "$state"
  elif [[ $EUID == 0 ]] && owner=$(grep -s '^saigd:' "$root/etc/passwd" | cut -d: -f3,4); then
    chown "$owner" "$state"
  fi
}

# It takes its name only when it is whole, and `ln` fails where that name is taken.
install_key() {
  local key=$root/etc/saigd/archive.key group=
  [[ ! -e $key && ! -L $key ]] || return 0
  rm -f "$key.new"
  "$release/saigd" keygen "$key.new" >/dev/null
  if [[ -z $root ]]; then
    group=saigd
  elif [[ $EUID == 0 ]]; then
    group=$(grep -s '^saigd:' "$root/etc/group" | cut -d: -f3) || true
  fi
  if [[ -n $group ]]; then chgrp "$group" "$key.new" && chmod 640 "$key.new"; fi
  ln --no-target-directory "$key.new" "$key"
  rm "$key.new"
  sync --file-system "$key"
  echo "$key is a new key for encrypting the archive; $program/current/docs/encryption.md says how to turn that on."
  [[ -n $group ]] || echo 'Once the user saigd exists, give the key to the group saigd, with mode 640.'
}

install_unit() {
  install_file "$release/systemd/saigd.service" "$root/etc/systemd/system/saigd.service"
  if [[ -z $root && -d /run/systemd/system ]]; then systemctl daemon-reload; fi
}

# Under a prefix, `saigd` and `systemctl` alone would reach the system's own service.
advise() {
  local saigd=saigd start restart
  if [[ -z $root ]]; then
    start='sudo -u saigd saigd check --connect && sudo systemctl enable --now saigd'
    restart='sudo -u saigd saigd check && sudo systemctl restart saigd'
  else
    printf -v saigd %q "$root/usr/local/bin/saigd"
    start="$saigd check --connect && $saigd run"
    restart="$saigd check # and then restart the daemon"
  fi
  if [[ -z $earlier ]]; then
    echo "The guide for a school is $program/current/docs/school.md${root:+; put the prefix before its paths}."
    echo "Next: edit $settings, or replace it with what $saigd init prints."
    echo 'Make the folders that it names, and then run'
    echo "  $start"
    [[ -z $root || -O $root/var/lib/saigd ]] ||
      echo "That must run as the owner of $root/var/lib/saigd. For a trial, install without root."
  elif [[ $program/$earlier != "$release" ]]; then
    echo 'A running daemon is still the old version. Next:'
    echo "  $restart"
  fi
}

install_file() {
  mkdir -p "${2%/*}"
  install --mode=644 "$1" "$2.new"
  mv "$2.new" "$2"
}

# There is no moment without the link.
link() {
  ln --symbolic --force --no-target-directory "$1" "$2.new"
  mv --no-target-directory "$2.new" "$2"
}

read_arguments "$@"
check_host
package=$(realpath "$(dirname "$(realpath "$0")")/..")
program=$root/opt/saigd
releases=$program/releases
settings=$root/etc/saigd/saigd.yaml
build_checkout

mkdir -p "$releases"
exec {lock}<"$program"
flock --nonblock "$lock" || fail 'another install.sh is running'
rm -rf "$releases/.staged" "$releases/.unused"
trap 'rm -rf "$releases/.staged"' EXIT
earlier=$(readlink "$program/current" || true)

install_release
install_user
install_settings
install_state_folder
install_key
install_unit
remove_unused_releases

echo "saigd ${release##*/} is installed in $program/current."
advise
