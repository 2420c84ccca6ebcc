man_parts = man/causes.man man/pragmas.man
man1_MANS = man/yacc-ambcheck.1
EXTRA_DIST += man/yacc-ambcheck.1.in $(man_parts)
CLEANFILES += $(man1_MANS)

man/yacc-ambcheck.1: man/yacc-ambcheck.1.in $(man_parts) Makefile
	$(AM_V_GEN)$(MKDIR_P) man && sed -e 's/[@]VERSION@/$(VERSION)/' \
	  -e '/^\.\\" include causes/r $(srcdir)/man/causes.man' \
	  -e '/^\.\\" include pragmas/r $(srcdir)/man/pragmas.man' \
	  -e '/^\.\\" include /d' $(srcdir)/man/yacc-ambcheck.1.in >$@.tmp && mv $@.tmp $@
