# Keeps the jars of a checkout up to date. The launcher and assemble read this file, and have set $root and fail.

lib=$root/cli/target/lib
lock=$root/target/launcher.lock
spark=plugins-spark/target/plugin

# What Maven is asked for, and the files that it writes last. That of cli lists its jars.
projects=cli
profile=
stamps=cli/target/lib/jars.txt

want() {
  projects=$projects,$1
  stamps="$stamps $2"
}

want_spark() {
  profile=-Pspark
  want plugins-spark $spark/lagfold-plugins-spark.jar
}

# Deleting a source makes its directory newer, so directories are compared too.
up_to_date() (
  cd "$root" && [ -f cli/target/lagfold-cli.jar ] || exit 1
  for stamp in $stamps; do
    [ -f "$stamp" ] || exit 1
    [ -z "$(find pom.xml ./*/pom.xml ./*/src/main examples/*.toml -newer "$stamp" 2>&1)" ] || exit 1
  done
  # The date of examples/ says nothing, since builds and runs write there.
  bundled=cli/target/classes/org/lagfold/cli/examples
  [ -d $bundled ] && [ "$(cd ./examples && echo *.toml)" = "$(cd ./$bundled && echo *.toml)" ] || exit 1
  IFS=:
  for needed in $(cat "$lib/jars.txt"); do
    [ -f "cli/target/$needed" ] || exit 1
  done
)

is_dead() {
  [ "$1" = $$ ] || ! { kill -0 "$1" || ps -p "$1"; } >/dev/null 2>&1
}

# The lock is a link to its owner's process id, which makes taking and signing it one atomic step.
take_lock() {
  mkdir -p "$root/target" 2>/dev/null && [ -w "$root/target" ] || fail "it must be built, but $root cannot be written"
  waited=
  until ln -s $$ "$lock" 2>/dev/null; do
    if owner=$(readlink "$lock") && is_dead "$owner" && mkdir "$lock.clearing" 2>/dev/null; then
      # Another launcher may have cleared and taken the lock since it was read.
      [ "$(readlink "$lock")" != "$owner" ] || rm -f "$lock"
      rmdir "$lock.clearing"
    else
      [ -n "$waited" ] || echo "lagfold: waiting for another build (if there is none, remove $lock*)" >&2
      waited=yes
      sleep 1
    fi
  done
}

# shellcheck disable=SC2086
build() (
  command -v mvn >/dev/null || fail "it must be built, but Maven was not found; install Maven 3.8 or newer"
  take_lock
  trap 'rm -f "$lock" "$lock.began"' EXIT
  trap 'exit 130' HUP INT TERM
  if ! up_to_date; then
    echo "lagfold: building${profile:+ with Spark} ..." >&2
    cd "$root"
    rm -f $stamps
    touch "$lock.began"
    export MAVEN_OPTS="-Djansi.noreset=true ${MAVEN_OPTS:-}"
    mvn -B -q -Dquick -DskipTests -Dmaven.test.skip $profile -pl $projects -am package </dev/null >&2 ||
      fail "the build failed; it needs a JDK 17 or newer and, the first time, a network"
    # A source that was saved during the build must count as newer.
    touch -r "$lock.began" $stamps
  fi
)
