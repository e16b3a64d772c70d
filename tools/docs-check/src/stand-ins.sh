# Sourced before each shell example. The set-up and the test run cannot run inside the test run, so
# these functions check what such a command names; .ci/run runs the real ones.

# A command that fails on the left of && would not otherwise end the example.
fail_example() {
  echo "$1" >&2
  exit 1
}

need_script() {
  node -e 'process.exit(+!Object.hasOwn(require("./package.json").scripts, process.argv[1]))' \
    -- "$1" || fail_example "package.json has no script '$1'"
}

npm() {
  local word words=()
  for word; do [[ $word == -* ]] || words+=("$word"); done
  case ${words[0]-} in
    test | start) need_script "${words[0]}" ;;
    run) need_script "${words[1]-}" ;;
    install | i | ci)
      for word in "${words[@]}"; do
        [[ $word != @rocjs/* || -d node_modules/$word ]] || fail_example "no package $word"
      done
      ;;
    *) command npm "$@" ;;
  esac
}

git() {
  if [[ ${1-} == clone ]]; then
    # The example already stands in a clone, so the cd that follows has nowhere to go.
    cd() { unset -f cd; }
  else
    command git "$@"
  fi
}

function .ci/run {
  local step
  for step; do
    command bash .ci/run --list | grep -x -- "$step" >/dev/null || fail_example "no CI step $step"
  done
}

bash() {
  if [[ ${1-} == .ci/run ]]; then "$@"; else command bash "$@"; fi
}
