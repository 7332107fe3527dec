# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# This is the bash completion for lcdctl.

_lcdctl() {
	local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
	local words=() choices='' i

	# Collect the words so far that are neither options nor their values.
	for ((i = 1; i < COMP_CWORD; i++)); do
		case ${COMP_WORDS[i]} in
		-[acdefnrstw] | --time | --width | --align | --column | --device | --encoding | --file | --count | \
			--row | --speed | --address | --bus | --size | --interface | --name | \
			--backpack | --pins | --header-pins | --rom | --controller | --backlight-pin) ((i++)) ;;
		-*) ;;
		*) words+=("${COMP_WORDS[i]}") ;;
		esac
	done

	case $previous in
	-a | --align) choices='left center right' ;;
	-d | --device)
		choices=$(compgen -G '/dev/lcd[0-9-]*'; cat /sys/class/misc/lcd?*/label 2>/dev/null)
		;;
	--interface) choices=$(ls /sys/class/net) ;;
	--backpack) choices='pcf8574 mjkdz mcp23008 aip31068 grove-rgb grove-rgb-v5 waveshare-rgb
		waveshare-dim' ;;
	--size) choices='8x2 16x1 16x2 16x4 20x2 20x4 24x2 40x2 40x4' ;;
	--rom) choices='a00 a02 0b cyrillic hebrew' ;;
	--controller) choices='hd44780 splc780d st7066u ws0010' ;;
	--backlight-pin) choices=none ;;
	--pins | --header-pins) choices=default ;;
	--address) choices='0x27 0x3e 0x3f' ;;
	-[cefnrstw] | --time | --width | --column | --encoding | --file | --count | --row | --speed | --bus | --name) ;;
	*)
		case ${words[*]}:$current in
		:-*) choices='--device --help --version' ;;
		:*) choices='alert backlight bar big clear doctor glyph help info list print raw scroll serial
			setup show status' ;;
		print*:-*) choices='--row --column --align --file --encoding --clip --words --scroll
			--follow' ;;
		alert*:-*) choices='--time --align --clip --words --scroll --file --encoding' ;;
		scroll*:-*) choices='--row --column --width --speed --count --file --encoding' ;;
		bar*:-*) choices='--row --column --width --encoding' ;;
		big*:-*) choices='--row --column --width --align --encoding' ;;
		status:*) choices='--count --interface' ;;
		doctor:*) choices=--file ;;
		setup:*) choices='--write --yes --address --bus --backpack --pins --header-pins
			--backlight-pin --size --rom --controller --name --remove' ;;
		backlight:*) choices='on off flash red green blue yellow cyan magenta white' ;;
		glyph:*) choices='set load save release' ;;
		'glyph release'*) choices='all 0 1 2 3 4 5 6 7' ;;
		raw*) choices='clear home increment decrement increment-shift decrement-shift
			display-off display-on cursor blink cursor-blink cursor-left cursor-right
			shift-left shift-right one-line two-lines tall-font status read reset' ;;
		esac
		;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}

# File names are offered when there are no other choices.
complete -o default -F _lcdctl lcdctl
