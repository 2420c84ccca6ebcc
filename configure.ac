AC_INIT([yacc-ambcheck], [1.1])
AC_CONFIG_SRCDIR([src/cli/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_YACC
AC_PROG_LEX([noyywrap])
PKG_PROG_PKG_CONFIG

AC_SEARCH_LIBS([pthread_create], [pthread], [], [AC_MSG_ERROR([POSIX threads are required])])
AC_SEARCH_LIBS([log], [m])
PKG_CHECK_MODULES([JANSSON], [jansson])
PKG_CHECK_MODULES([UTF8PROC], [libutf8proc])
PKG_CHECK_MODULES([EXPAT], [expat])
PKG_CHECK_MODULES([CUNIT], [cunit], [have_cunit=yes], [have_cunit=no])
AM_CONDITIONAL([HAVE_CUNIT], [test "$have_cunit" = yes])
AMB_ICONV
AMB_WARNINGS
AMB_CADICAL

# Only dependency tracking would make the folder that the generated scanner and parser go in.
AC_CONFIG_COMMANDS([yacc-frontend], [AS_MKDIR_P([yacc-frontend])])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
