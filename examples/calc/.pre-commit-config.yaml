# pre-commit: pre-commit install
repos:
  - repo: local
    hooks:
      - id: yacc-ambcheck
        name: yacc-ambcheck
        entry: yacc-ambcheck --quiet
        language: system
        files: \.y$
