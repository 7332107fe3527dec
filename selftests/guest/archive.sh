# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # env.sh is sourced first
# These functions download Debian's packages for any suite and architecture. They leave the host's
# own apt configuration alone.

# mirror SUFFIX...: print the host's mirror for its release with a suffix, such as -security. The
# first suffix that has a mirror is used.
mirror() {
	local suffix
	for suffix; do
		# shellcheck disable=SC2016 # apt expands this
		apt-get indextargets --no-release-info --format '$(REPO_URI)' \
			"Release: $host_suite$suffix" | grep -v raspberrypi | sed -n 1p | grep . && return
	done
}

sources_of() {
	local release=${1%-backports} main security
	local deb="deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]"

	main=$(mirror -updates '') || die "apt's sources name no Debian mirror"
	echo "$deb $main $release main"
	[ "$1" = "$release" ] || echo "$deb $main $1 main"
	! security=$(mirror -security) || echo "$deb $security $release-security main"
}

has_security() { grep -q -- '-security main$' "$cache/apt-$suite/sources.list"; }

# A command exits with this status if it might succeed with newer package lists.
TRY_AGAIN=75

# out_of_date MESSAGE: fail, and mark the package lists as old so that the next use renews them.
out_of_date() {
	touch -d @0 "$cache/apt-$suite/status"
	[ -z "$last_try" ] || die "$1"
	exit $TRY_AGAIN
}

# twice COMMAND...: run a command, and run it again if the package lists were out of date.
twice() {
	local last_try status

	for last_try in '' yes; do
		# The shell ignores set -e inside a condition, so the status is saved instead.
		set +e
		(set -e; "$@")
		status=$?
		set -e
		[ $status = $TRY_AGAIN ] || break
		say "renewing the lists of packages, to choose again"
	done
	return $status
}

# fetch DIR LOG ARGUMENT...: run apt-get in that directory, and write its output to LOG.
fetch() {
	env -C "$1" apt-get "${private_apt[@]}" "${@:3}" >"$2" 2>&1 ||
		out_of_date "apt-get failed in $suite; see $2"$'\n'"$(tail -n 20 "$2")"
}

# use_suite SUITE: set "${private_apt[@]}" to the options with which apt uses that suite for arm64.
use_suite() {
	local state=$cache/apt-$1

	suite=$1
	private_apt=(
		-o APT::Architecture=arm64
		-o "APT::Architectures=arm64,armhf,armel,amd64"
		-o "Dir::Etc::sourcelist=$state/sources.list"
		-o "Dir::Etc::sourceparts=$state/none"
		-o "Dir::Etc::preferencesparts=$state/none"
		-o "Dir::State::lists=$state/lists"
		-o "Dir::State::status=$state/status"
		-o "Dir::Cache=$state/cache"
		-o Dir::Cache::pkgcache=pkgcache.bin
		-o Acquire::Languages=none
		-o "APT::Sandbox::User=$(id -un)"
	)
	mkdir -p "$state"/{lists/partial,cache/archives/partial,none}

	# Versions leave the archive quickly, so lists older than an hour are renewed.
	(
		flock 8
		[ -z "$(find "$state/status" -mmin -60 2>/dev/null)" ] || exit 0
		touch -d @0 "$state/status"
		sources_of "$suite" >"$state/sources.list"
		fetch "$state" "$state/log" -o APT::Default-Release= --error-on=any update
		touch "$state/status"
	) 8>"$state.lock"

	[[ $suite = *-backports ]] && private_apt+=(-t "$suite") || private_apt+=(-t '')
}

extract() {
	local deb
	for deb in "$1"/debs/*.deb; do
		dpkg -x "$deb" "$1"
	done
	rm -r "$1/debs"
}

# unpack DIR PACKAGE...: download and extract, without installing.
unpack() {
	mkdir -p "$1/debs"
	fetch "$1/debs" "$1/download.log" download "${@:2}"
	extract "$1"
}

# download_all DIR ARGUMENT...: download packages and their dependencies into DIR/debs.
download_all() {
	mkdir -p "$1/debs/partial"
	fetch "$1" "$1/download.log" -o "Dir::Cache::archives=$1/debs" -o Dir::Cache::pkgcache= \
		install -y --download-only --no-install-recommends "${@:2}"
}

# unpack_tools DIR PACKAGE...: unpack programs of another suite, and patch them so that they run on
# the host with that suite's own libraries.
unpack_tools() {
	local root=$1 loader libraries file

	need patchelf
	download_all "$root" -o "APT::Architecture=$(dpkg --print-architecture)" "${@:2}"
	extract "$root"
	loader=$(find "$root"/{usr/,}lib/"$(uname -m)"-linux-gnu -name 'ld-linux*' -print -quit \
		2>/dev/null || true)
	libraries=${loader%/*}:$root/usr/lib/$(uname -m)-linux-gnu
	while read -r file; do
		! patchelf --print-interpreter "$file" &>/dev/null ||
			patchelf --set-interpreter "$loader" --force-rpath --set-rpath "$libraries" "$file"
	done < <(find "$root/usr" -type f -perm -100 ! -name '*.so*')
}
