# AMB_CADICAL
# Look for the CaDiCaL SAT solver, which is optional.  Define HAVE_CADICAL and set CADICAL_LIBS.
AC_DEFUN([AMB_CADICAL], [
AC_ARG_WITH([cadical], [AS_HELP_STRING([--without-cadical], [build without the sat engine])])
CADICAL_LIBS=
AS_IF([test "$with_cadical" != no],
  [AC_CHECK_HEADER([ccadical.h],
    [AC_CHECK_LIB([cadical], [ccadical_init],
      [CADICAL_LIBS="-lcadical -lstdc++ -lm"
       AC_DEFINE([HAVE_CADICAL], [1], [Define if the CaDiCaL SAT solver is available.])],
      [], [-lstdc++ -lm])])])
AS_IF([test "$with_cadical" = yes && test -z "$CADICAL_LIBS"],
  [AC_MSG_ERROR([CaDiCaL was asked for but not found])])
AC_SUBST([CADICAL_LIBS])
])
