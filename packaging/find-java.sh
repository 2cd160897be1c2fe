# shellcheck shell=sh
# Sourced by the launchers. Sets TROUGH_JAVA to a java of version 25 or later, or exits.
# With trough_needs_jdk=yes, a runtime without a compiler does not count. One in the folder
# trough_runtime comes first.

# The JVM takes the encoding of file names from the locale. Where none is set, or one that is not
# installed, that is ASCII, and a path with any other letter cannot be opened.
case $(locale charmap 2>&1) in
  ANSI_X3.4-1968 | *ASCII | *locale*)
    trough_locale=C.UTF-8
    if [ "$(env LC_ALL=C.UTF-8 locale charmap 2>&1)" != UTF-8 ] &&
      [ "$(env LC_ALL=en_US.UTF-8 locale charmap 2>&1)" = UTF-8 ]; then
      trough_locale=en_US.UTF-8
    fi
    export LC_ALL="$trough_locale"
    ;;
esac

trough_version_of() {
  if [ -r "$1/release" ]; then
    # Reading this file is far quicker than starting the JVM to ask.
    while IFS='="' read -r trough_key _ trough_value _; do
      [ "$trough_key" != JAVA_VERSION ] || trough_version=$trough_value
    done <"$1/release"
  else
    trough_version=$("$1/bin/java" -version 2>&1 | sed -n 's/.* version "\([^"]*\)".*/\1/p')
  fi
  trough_version=${trough_version%%[!0-9]*}
}

trough_try_home() {
  [ -n "$1" ] && [ -x "$1/bin/java" ] || return 1
  [ "${trough_needs_jdk:-no}" = no ] || [ -x "$1/bin/javac" ] || return 1
  trough_version=
  trough_version_of "$1"
  [ "${trough_version:-0}" -ge 25 ] || return 1
  TROUGH_JAVA=$1/bin/java
  export TROUGH_JAVA
}

trough_try_path() {
  trough_found=$(command -v java) || return 1
  trough_found=$(readlink -f "$trough_found" 2>/dev/null) || return 1
  trough_try_home "${trough_found%/bin/java}"
}

trough_try_usual_folders() {
  for trough_home in /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk* \
    /usr/local/opt/openjdk* "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    trough_try_home "$trough_home" && return
  done
  return 1
}

if ! { trough_try_home "${trough_runtime:-}" || trough_try_home "${JAVA_HOME:-}" ||
  trough_try_path || trough_try_usual_folders; }; then
  echo "trough: no JDK 25 found; install one from https://adoptium.net or point JAVA_HOME at it" >&2
  exit 1
fi

# Whether this command gets live.options. The JVM would refuse a second collector.
takes_live_options() {
  case " ${TROUGH_OPTS:-} " in *" -XX:+Use"*"GC "*) return 1 ;; esac
  case ${1:-} in --config) [ $# -lt 2 ] || shift 2 ;; --config=*) shift ;; esac
  case ${1:-} in run | demo | latency | check) ;; *) return 1 ;; esac
}
