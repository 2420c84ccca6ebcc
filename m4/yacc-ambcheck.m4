# serial 2

# YACC_AMBCHECK([OPTIONS])
# Have make check each grammar with yacc-ambcheck before it runs $(YACC) on it.  OPTIONS become the
# default of AMBCHECKFLAGS, and may use make's variables; -Werror is recommended.  Without the
# program the build goes on unchecked, unless configure is given --enable-ambcheck.
#
# A line @YACC_AMBCHECK_RULES@ in Makefile.am or Makefile.in adds the target "ambcheck", which
# prints the full report on the files in AMBCHECK_GRAMMARS.
AC_DEFUN([YACC_AMBCHECK], [
AC_REQUIRE([AC_PROG_YACC])
AC_ARG_VAR([AMBCHECK], [the yacc-ambcheck program])
AC_ARG_VAR([AMBCHECKFLAGS], [options for yacc-ambcheck])
AC_ARG_ENABLE([ambcheck],
  [AS_HELP_STRING([--disable-ambcheck], [do not check the grammars for ambiguity])])
AS_IF([test "$enable_ambcheck" = no], [AMBCHECK=], [AC_PATH_PROG([AMBCHECK], [yacc-ambcheck])])
AS_IF([test "$enable_ambcheck" = yes && test -z "$AMBCHECK"],
  [AC_MSG_ERROR([--enable-ambcheck was given, but yacc-ambcheck was not found])])
AS_VAR_SET_IF([AMBCHECKFLAGS], [], [AMBCHECKFLAGS="AS_ESCAPE([$1])"])

dnl Last of all, so that the rest of configure can still run $YACC.  Automake defines the two
dnl variables in each Makefile.  A Makefile.in that is written by hand may not, so it gets their values.
AC_CONFIG_COMMANDS_PRE([
  AC_PROVIDE_IFELSE([AM_INIT_AUTOMAKE],
    [ambcheck_program='$(AMBCHECK)' ambcheck_flags='$(AMBCHECKFLAGS)'],
    [ambcheck_program=$AMBCHECK ambcheck_flags=$AMBCHECKFLAGS])
  AS_IF([test -n "$AMBCHECK"], [YACC="$ambcheck_program $ambcheck_flags --wrap $YACC"])
  YACC_AMBCHECK_RULES='
.PHONY: ambcheck
ambcheck: $(AMBCHECK_GRAMMARS)
	@test -n "'$ambcheck_program'" || { echo "configured without yacc-ambcheck" >&2; exit 1; }
	'"$ambcheck_program $ambcheck_flags"' $?
'
])
AC_SUBST([YACC_AMBCHECK_RULES])
m4_ifdef([AM_SUBST_NOTMAKE], [AM_SUBST_NOTMAKE([YACC_AMBCHECK_RULES])])
])
