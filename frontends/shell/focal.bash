# Completion of focal's command line for bash. Options and dialects are read from focal itself.

_focal() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} focal=${COMP_WORDS[0]} choices=
    case $before in
    -d | --dialect | --from | --to) choices=$("$focal" dialects | awk '/^[a-z]/ { print $1 }') ;;
    --target) choices="all $("$focal" dialects | awk '/^[a-z]/ { print $1 }')" ;;
    --profile | --to-profile) choices=$("$focal" dialects | awk '/^ / { print $1 }' | sort -u) ;;
    --numbers) choices="exact ieee" ;;
    --limits) choices="modern original" ;;
    --clock) choices="real virtual" ;;
    --format) choices="text json sarif" ;;
    *)
        if ((COMP_CWORD == 1)); then
            choices="run repl translate lint list explain dialects --help --version"
        elif [[ $word == -* ]]; then
            choices=$("$focal" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oE -- '--[a-z-]+')
        fi
        ;;
    esac
    # With no choices, bash falls back on file names.
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _focal focal
