# A line of the page that reads '.\" include NAME' stands for that file.
man_parts = man/causes.man man/comparing.man man/dialects.man man/engines.man man/fixes.man \
  man/lexers.man man/parsing.man man/pragmas.man man/warnings.man
man1_MANS = man/yacc-ambcheck.1
EXTRA_DIST += man/yacc-ambcheck.1.in $(man_parts)
CLEANFILES += man/yacc-ambcheck.1

man/yacc-ambcheck.1: man/yacc-ambcheck.1.in $(man_parts) Makefile
	$(AM_V_GEN)$(MKDIR_P) man && $(AWK) -v folder='$(srcdir)/man/' \
	  '$$1 == ".\\\"" && $$2 == "include" { \
	     while ((getline line <(folder $$3)) > 0) print line; next } \
	   { sub(/[@]VERSION@/, "$(VERSION)"); print }' \
	  $(srcdir)/man/yacc-ambcheck.1.in >$@.tmp && mv $@.tmp $@
