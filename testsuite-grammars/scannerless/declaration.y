/* Declarations in the style of C, character by character: the example in Figure 2 of Basten,
   Klint and Vinju, "Ambiguity Detection: Scaling towards Scannerless".  Unambiguous, and each
   follow and reject is needed for that. */

// ambcheck: scannerless
// ambcheck: class LETTER = [a-z]
// ambcheck: class BLANK = [ \t\n]

// ambcheck: follow identifier -/- [a-z]
// ambcheck: follow "int" -/- [a-z]
// ambcheck: follow "float" -/- [a-z]
// ambcheck: reject identifier : keyword

%token LETTER BLANK

%%

declaration: specifiers ws identifier ws ';' ;

specifiers: specifiers ws specifier | specifier ;

specifier: identifier | "int" | "float" ;

identifier: letters ;

letters: LETTER | letters LETTER ;

keyword: "int" | "float" ;

ws: %empty | ws BLANK ;
