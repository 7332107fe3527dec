# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The scripts that prepare and run guests source this file. It identifies the host, chooses the
# cache and build directories, and defines a few helpers.

set -euo pipefail

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

# shellcheck disable=SC1090 # the file belongs to the host
os_field() (. "${OS_RELEASE:-/etc/os-release}" 2>/dev/null && echo "${!1-}")
host_suite=$(os_field VERSION_CODENAME || true)

# Programs that were unpacked for one Debian release do not run on another, so each has a cache.
cache=${LCD16X2_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/lcd16x2}/$host_suite

# Each checkout has its own build directory, so that several can share the cache.
build=$cache/build-$(cksum <<<"$top" | cut -d' ' -f1)

say() { printf '%s\n' "$*" >&2; }
die() { say "error: $*"; exit 1; }

# logged FILE COMMAND...: run quietly, and show the output only on failure.
logged() {
	local log=$1
	shift
	"$@" >"$log" 2>&1 || { tail -n 60 "$log" >&2; die "$1 failed; see $log"; }
}

# need PACKAGE...: install those packages on the host, if they are missing.
need() {
	mkdir -p "$cache"
	flock "$cache/apt.lock" "$top/scripts/need-packages" "$@"
}

check_host() {
	local arch
	arch=$(dpkg --print-architecture 2>/dev/null || uname -m)
	case $(os_field ID || true):$host_suite:$arch in
	debian:bookworm:a[mr][dm]64 | debian:trixie:a[mr][dm]64) return ;;
	esac
	cat >&2 <<-EOF
		The demo and the tests take their kernels from Debian 12 or 13, on amd64 or arm64.
		This is $(os_field PRETTY_NAME || uname -s) on $arch, so nothing was installed.
		Run them in a Debian container instead (docker takes the same words):

		    podman run --rm -it -v "\$PWD:/src" -w /src debian:13
		    apt update && apt install -y make && make demo

		"make" and "sudo make install" do not need Debian.
	EOF
	exit 1
}

need_guest_tools() {
	check_host
	need make gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-system-arm \
		device-tree-compiler cpio perl "libelf1$([ "$host_suite" = bookworm ] || echo t64)"
}

# make_targets TARGET...: build those targets of selftests/Makefile.
make_targets() {
	MAKEFLAGS='' make -s -C "$top/selftests" -j"$(nproc)" "BUILD=$build" "$@" >&2
}
