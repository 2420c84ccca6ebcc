- id: yacc-ambcheck
  name: yacc-ambcheck
  description: Check Yacc and Bison grammars for ambiguity.  Needs yacc-ambcheck on the PATH.
  entry: yacc-ambcheck --quiet
  language: system
  files: \.(y|yy|ypp|yxx)$
  require_serial: true
