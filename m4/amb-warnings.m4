# AMB_WARNINGS
# Set WARN_CFLAGS to the warnings that the compiler knows; --enable-werror makes them errors.
AC_DEFUN([AMB_WARNINGS], [
AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
WARN_CFLAGS=
amb_saved_CFLAGS=$CFLAGS
for amb_flag in -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
                -Wformat=2 -Wundef -Wwrite-strings -Wvla -Wpointer-arith; do
  CFLAGS="$amb_saved_CFLAGS -Werror $amb_flag"
  AC_COMPILE_IFELSE([AC_LANG_SOURCE([[extern int declared;]])],
                    [WARN_CFLAGS="$WARN_CFLAGS $amb_flag"])
done
CFLAGS=$amb_saved_CFLAGS
AS_IF([test "$enable_werror" = yes], [WARN_CFLAGS="$WARN_CFLAGS -Werror"])
AC_SUBST([WARN_CFLAGS])
])
