# Completion for bash. Commands, options and settings come from the program itself.
# shellcheck shell=bash
_groovelight() {
    local word=${COMP_WORDS[COMP_CWORD]} command=() choices='' earlier
    for earlier in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        [[ $earlier =~ ^(render|analyze|library|cut|timecode|decode|generate|devices|config|controls|keys)$ ]] && command+=("$earlier")
    done
    if [[ ${COMP_WORDS[COMP_CWORD - 1]} == --set ]]; then
        choices=$("$1" config 2>/dev/null | awk '/^\[/ { table = substr($1, 2, length($1) - 2) "." } /^[a-z]/ { print table $1 "=" }')
        compopt -o nospace 2>/dev/null
    elif [[ $word == -* ]]; then
        choices=$("$1" "${command[@]}" --help 2>/dev/null | grep -o -- '--[a-z-]*')
    else
        choices=$("$1" "${command[@]}" --help 2>/dev/null | awk 'listed && /^  [a-z]/ { print $1 } /^Subcommands/ { listed = 1 }')
        choices+=$'\n'$(compgen -f -- "$word")
        compopt -o filenames 2>/dev/null
    fi
    mapfile -t COMPREPLY < <(while IFS= read -r choice; do [[ -n $choice && $choice == "$word"* ]] && echo "$choice"; done <<<"$choices")
}
complete -F _groovelight groovelight
