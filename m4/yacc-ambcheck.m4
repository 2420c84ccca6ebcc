# serial 1

# YACC_AMBCHECK([OPTIONS])
# Have make check each grammar with yacc-ambcheck before it runs $(YACC) on it.  OPTIONS become the
# default of AMBCHECKFLAGS, and may use make's variables.  Without the program the build goes on
# unchecked, unless configure is given --enable-ambcheck.
#
# A line @YACC_AMBCHECK_RULES@ in Makefile.am adds the target "ambcheck", which prints the full
# report on the files in AMBCHECK_GRAMMARS.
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

dnl Last of all, so that the rest of configure can still run $YACC.
AC_CONFIG_COMMANDS_PRE([
  AS_IF([test -n "$AMBCHECK"], [YACC='$(AMBCHECK) $(AMBCHECKFLAGS) --wrap '$YACC])])

YACC_AMBCHECK_RULES='
.PHONY: ambcheck
ambcheck: $(AMBCHECK_GRAMMARS)
	@test -n "$(AMBCHECK)" || { echo "configured without yacc-ambcheck" >&2; exit 1; }
	$(AMBCHECK) $(AMBCHECKFLAGS) $?
'
AC_SUBST([YACC_AMBCHECK_RULES])
m4_ifdef([AM_SUBST_NOTMAKE], [AM_SUBST_NOTMAKE([YACC_AMBCHECK_RULES])])
])
