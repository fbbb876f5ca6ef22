#compdef focal
# Completion of focal's command line for zsh. Options and dialects are read from focal itself.

local focal=$words[1]
case $words[CURRENT-1] in
-d | --dialect | --from | --to | --target) compadd -- $($focal dialects | awk '/^[a-z]/ { print $1 }') ;;
--profile | --to-profile) compadd -- $($focal dialects | awk '/^ / { print $1 }') ;;
--numbers) compadd exact ieee ;;
--limits) compadd modern original ;;
--clock) compadd real virtual ;;
--format) compadd text json sarif ;;
*)
    if ((CURRENT == 2)); then
        compadd run repl translate lint list explain dialects
    elif [[ $PREFIX == -* ]]; then
        compadd -- $($focal $words[2] --help 2>/dev/null | grep -oE -- '--[a-z-]+')
    else
        _files
    fi
    ;;
esac
