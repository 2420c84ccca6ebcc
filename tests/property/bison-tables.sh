#!/bin/sh
# The tables of generated grammars, and of the test suite's own, are those of Bison 3.8.
set -eu
soak=${top_builddir:?}/tests/property/soak

# Other releases number symbols and write their reports differently.
case $("${BISON:-bison}" --version 2>/dev/null | head -n 1) in
*' 3.8'*) ;;
*) exit 77 ;;
esac
test -x "$soak" || exit 77

"$soak" -t -n 400
"$soak" -t "${top_srcdir:?}"/testsuite-grammars/tables/*.y
