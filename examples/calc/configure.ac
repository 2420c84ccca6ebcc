# Autoconf and Automake: autoreconf -i && ./configure && make
AC_INIT([calc], [1.0])
AM_INIT_AUTOMAKE([foreign])
AC_PROG_CC
YACC_AMBCHECK([-Werror --require-proof])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
