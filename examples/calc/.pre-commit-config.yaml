# pre-commit: pre-commit install
repos:
  - repo: local
    hooks:
      - id: yacc-ambcheck
        name: yacc-ambcheck
        entry: yacc-ambcheck --quiet -Werror
        language: system
        files: \.y$
