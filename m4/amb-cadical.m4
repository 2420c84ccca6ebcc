# AMB_CADICAL
# Look for the CaDiCaL SAT solver, which is optional, and for a C++ compiler to catch its exceptions
# with.  Define HAVE_CADICAL, also as a conditional, and set CADICAL_LIBS.
AC_DEFUN([AMB_CADICAL], [
AC_REQUIRE([AC_PROG_CXX])
AC_ARG_WITH([cadical], [AS_HELP_STRING([--without-cadical], [build without the sat engine])])
CADICAL_LIBS=
AS_IF([test "$with_cadical" != no],
  [AC_LANG_PUSH([C++])
   AC_CHECK_HEADER([ccadical.h], [amb_cadical_header=yes], [], [/* No other header. */])
   AC_LANG_POP([C++])])
AS_IF([test "$amb_cadical_header" = yes],
  [AC_CHECK_LIB([cadical], [ccadical_init],
    [CADICAL_LIBS="-lcadical -lstdc++ -lm"
     AC_DEFINE([HAVE_CADICAL], [1], [Define if the CaDiCaL SAT solver is available.])],
    [], [-lstdc++ -lm])])
AS_IF([test "$with_cadical" = yes && test -z "$CADICAL_LIBS"],
  [AC_MSG_ERROR([CaDiCaL was asked for, but it or a C++ compiler was not found])])
AC_SUBST([CADICAL_LIBS])
AM_CONDITIONAL([HAVE_CADICAL], [test -n "$CADICAL_LIBS"])
])
