# The sections on causes and pragmas are kept beside the code that they describe.
man_parts = src/explain/causes.man src/scannerless/pragmas.man
man1_MANS = man/yacc-ambcheck.1
EXTRA_DIST += man/yacc-ambcheck.1.in $(man_parts)
CLEANFILES += $(man1_MANS)

man/yacc-ambcheck.1: man/yacc-ambcheck.1.in $(man_parts) Makefile
	$(AM_V_GEN)$(MKDIR_P) man && sed -e 's/[@]VERSION@/$(VERSION)/' \
	  -e '/^\.\\" include causes/r $(srcdir)/src/explain/causes.man' \
	  -e '/^\.\\" include pragmas/r $(srcdir)/src/scannerless/pragmas.man' \
	  -e '/^\.\\" include /d' $(srcdir)/man/yacc-ambcheck.1.in >$@.tmp && mv $@.tmp $@
