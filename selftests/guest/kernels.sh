# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154 # prepare sources this after archive.sh
# These functions choose the Debian packages that make up a kernel.
#
# Metapackages are not used. They point to the previous version until the new image has been
# signed, and the other packages of the previous version may have left the archive by then.

# choose_kernel() sets this. It maps each part, such as headers, to an argument for apt.
declare -A chosen

# use_suite_of KERNEL: select the suite that has this kernel, and list its kernel packages in
# $catalogue, the newest first. Each line has a name, an architecture, a version and dependencies.
use_suite_of() {
	case $1 in
	6.1) use_suite bookworm ;;
	6.12 | own) use_suite "$host_suite" ;;
	newest) use_suite trixie-backports ;;
	*) die "no kernel is called $1" ;;
	esac

	# Newer kernels have the image in linux-binary, and their linux-image is empty.
	catalogue=$({ apt-cache "${private_apt[@]}" show \
		'?name("^linux-(headers|kbuild|image|binary|binary-unsigned|source)-[0-9]")' \
		2>/dev/null || true; } |
		awk -F ': ' '{ field[$1] = $2 }
			     !NF && !(field["Package"] ~ /image/ && field["Depends"] ~ /linux-binary/) {
				print field["Package"], field["Architecture"], field["Version"],
				      field["Depends"]
			     }
			     !NF { delete field }' | LC_ALL=C sort -k3,3Vr)
}

# name_of PACKAGE: print its name without the architecture and the version.
name_of() { echo "${1%%[:=]*}"; }

# take PART NAME ARCH [RELATION VERSION]: choose the newest package that matches. If there is none,
# describe it in $lacking and fail.
take() {
	local name arch version

	while read -r name arch version _; do
		[[ $name = "$2" && ($arch = "$3" || $arch = all) ]] || continue
		[ $# = 3 ] || dpkg --compare-versions "$version" "$4" "$5" || continue
		[ "$arch" = all ] || name+=:$arch
		chosen[$1]=$name=$version
		return
	done < <(grep -F "$2 " <<<"$catalogue")
	lacking="$2${5:+ ($4 $5)} for $3"
	return 1
}

# take_dependency PART PATTERN ARCH DEPENDENCIES: choose the dependency that matches PATTERN.
take_dependency() {
	local pattern="($2[^ ,]*)( \(([<=>]+) ([^)]+)\))?"

	lacking="dependency like $2"
	[[ $4 =~ $pattern ]] &&
		take "$1" "${BASH_REMATCH[1]}" "$3" ${BASH_REMATCH[2]:+"${BASH_REMATCH[@]:3}"}
}

# take_image RELEASE ARCH VERSION: choose the package with the kernel's image, signed or not.
take_image() {
	local name

	for name in "binary-$1" "binary-unsigned-$1" "image-$1" "image-$1-unsigned"; do
		! take image "linux-$name" "$2" = "$3" || return 0
	done
	lacking="linux-image-$1 for $2, signed or not"
	return 1
}

# take_source SERIES VERSION: choose the source of that version, or else of any in the series. That
# is close enough, because only a few drivers are built from it.
take_source() {
	take source "linux-source-$1" all = "${2:-0}" || take source "linux-source-$1" all
}

# headers_of KERNEL ARCH FLAVOUR: print the catalogue's lines for the headers of that kernel.
headers_of() {
	local series=${1/./\\.} version=

	[[ $1 = [0-9]* ]] || series='[0-9]+\.[0-9]+'
	[ "$1" != newest ] || version='[^ ]*~bpo'
	grep -E "^linux-headers-${series}[.+][^ -]*(-[0-9]+)?-$3 $2 $version" <<<"$catalogue"
}

# nothing_fits KERNEL MESSAGE: fail with that message, and a hint if the cause is known.
nothing_fits() {
	local hint=

	# Debian 12 has kernel 6.12 only in its security archive.
	[ "$1:$suite" != 6.12:bookworm ] || has_security ||
		hint="; apt's sources need Debian's security archive"
	out_of_date "$2$hint"
}

# choose_kernel KERNEL ARCH FLAVOUR [image] [source]: choose the newest version that has headers,
# the tools to build against them on this host, and the further parts that are named.
choose_kernel() {
	local kernel=$1 arch=$2 flavour=$3 name version depends why=

	use_suite_of "$kernel"
	while read -r name _ version depends; do
		take headers "$name" "$arch" = "$version" &&
			take_dependency common 'linux-headers-[^ ,]*-common' "$arch" "$depends" &&
			take_dependency kbuild linux-kbuild "$(dpkg --print-architecture)" "$depends" &&
			{ [[ $arch = *64 ]] || take_dependency modpost linux-kbuild "$arch" "$depends"; } &&
			{ [[ ${*:4} != *image* ]] ||
				take_image "${name#linux-headers-}" "$arch" "$version"; } &&
			{ [[ ${*:4} != *source* ]] ||
				take_source "$(grep -oE '^[0-9]+\.[0-9]+' <<<"$version")" "$version"; } &&
			return
		why+=$'\n'"  $version has no $lacking"
	done < <(headers_of "$kernel" "$arch" "$flavour")

	[[ $kernel = [0-9]* ]] && name=$kernel. || name=
	[ -n "$why" ] || nothing_fits "$kernel" "$suite has no linux-headers-$name*-$flavour for $arch"
	nothing_fits "$kernel" "no version of kernel $kernel is whole in $suite:$why"
}

# choose_source SERIES [VERSION]: choose the source package, or fail.
choose_source() {
	use_suite_of "$1"
	take_source "$1" "${2-}" || nothing_fits "$1" "$suite has no linux-source-$1"
}
