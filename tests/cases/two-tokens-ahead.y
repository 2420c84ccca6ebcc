/* Yacc's own rules, without semicolons: whether an ID begins a new rule shows one token later. */
%token ID
%%
rules: rule | rules rule;
rule: ID ':' symbols;
symbols: %empty | symbols ID;

// $ yacc-ambcheck two-tokens-ahead.y
// $ yacc-ambcheck --quiet two-tokens-ahead.y
