/* Wirth's teaching language Oberon-0, character by character, with nested comments.  Unambiguous.

   White space stands between the symbols of a rule and never at its ends, so each stretch of it
   has one owner. */

// ambcheck: scannerless
// ambcheck: class LETTER = [A-Za-z]
// ambcheck: class DIGIT = [0-9]
// ambcheck: class BLANK = [ \t\n\u{d}]
// ambcheck: class PLAIN = [^(*]

// ambcheck: follow ident -/- [A-Za-z0-9]
// ambcheck: follow "ARRAY" -/- [A-Za-z0-9]
// ambcheck: follow "BEGIN" -/- [A-Za-z0-9]
// ambcheck: follow "CONST" -/- [A-Za-z0-9]
// ambcheck: follow "DIV" -/- [A-Za-z0-9]
// ambcheck: follow "DO" -/- [A-Za-z0-9]
// ambcheck: follow "ELSE" -/- [A-Za-z0-9]
// ambcheck: follow "ELSIF" -/- [A-Za-z0-9]
// ambcheck: follow "END" -/- [A-Za-z0-9]
// ambcheck: follow "FALSE" -/- [A-Za-z0-9]
// ambcheck: follow "IF" -/- [A-Za-z0-9]
// ambcheck: follow "MOD" -/- [A-Za-z0-9]
// ambcheck: follow "MODULE" -/- [A-Za-z0-9]
// ambcheck: follow "OF" -/- [A-Za-z0-9]
// ambcheck: follow "OR" -/- [A-Za-z0-9]
// ambcheck: follow "PROCEDURE" -/- [A-Za-z0-9]
// ambcheck: follow "RECORD" -/- [A-Za-z0-9]
// ambcheck: follow "REPEAT" -/- [A-Za-z0-9]
// ambcheck: follow "THEN" -/- [A-Za-z0-9]
// ambcheck: follow "TRUE" -/- [A-Za-z0-9]
// ambcheck: follow "TYPE" -/- [A-Za-z0-9]
// ambcheck: follow "UNTIL" -/- [A-Za-z0-9]
// ambcheck: follow "VAR" -/- [A-Za-z0-9]
// ambcheck: follow "WHILE" -/- [A-Za-z0-9]
// ambcheck: follow lone_star -/- [)]
// ambcheck: follow lone_parenthesis -/- [*]
// ambcheck: reject ident : keyword

%token LETTER DIGIT BLANK PLAIN

%nonassoc '=' '#' '<' "<=" '>' ">="
%left '+' '-' "OR"
%left '*' "DIV" "MOD" '&'
%precedence '~'

%%

file: ws module ws ;

module: "MODULE" ws ident ws ';' declarations body ws ident ws '.' ;

body: ws "END" | ws "BEGIN" statements ws "END" ;

/* Declarations.  What may be empty brings the white space before it along. */

declarations: constant_part type_part variable_part procedures ;

constant_part: %empty | ws "CONST" constants ;
constants: %empty | constants ws ident ws '=' ws expression ws ';' ;

type_part: %empty | ws "TYPE" types ;
types: %empty | types ws ident ws '=' ws type ws ';' ;

variable_part: %empty | ws "VAR" variables ;
variables: %empty | variables ws ident_list ws ':' ws type ws ';' ;

procedures: %empty | procedures ws procedure ws ';' ;
procedure: heading ws ';' declarations body ws ident ;
heading: "PROCEDURE" ws ident | "PROCEDURE" ws ident ws formal_parameters ;
formal_parameters: '(' ws ')' | '(' ws sections ws ')' ;
sections: section | sections ws ';' ws section ;
section: ident_list ws ':' ws type | "VAR" ws ident_list ws ':' ws type ;

ident_list: ident | ident_list ws ',' ws ident ;

type: ident | array_type | record_type ;
array_type: "ARRAY" ws expression ws "OF" ws type ;
record_type: "RECORD" field_lists ws "END" ;
field_lists: field_list | field_lists ws ';' field_list ;
field_list: %empty | ws ident_list ws ':' ws type ;

/* Statements */

statements: optional_statement | statements ws ';' optional_statement ;
optional_statement: %empty | ws statement ;

statement: assignment | call | if_statement | while_statement | repeat_statement ;

assignment: designator ws ":=" ws expression ;
call: designator | designator ws actual_parameters ;
actual_parameters: '(' ws ')' | '(' ws expressions ws ')' ;
expressions: expression | expressions ws ',' ws expression ;

if_statement: "IF" ws expression ws "THEN" statements elsif_parts else_part ws "END" ;
elsif_parts: %empty | elsif_parts ws "ELSIF" ws expression ws "THEN" statements ;
else_part: %empty | ws "ELSE" statements ;

while_statement: "WHILE" ws expression ws "DO" statements ws "END" ;
repeat_statement: "REPEAT" statements ws "UNTIL" ws expression ;

/* Expressions */

expression
  : expression ws '=' ws expression
  | expression ws '#' ws expression
  | expression ws '<' ws expression
  | expression ws "<=" ws expression
  | expression ws '>' ws expression
  | expression ws ">=" ws expression
  | expression ws '+' ws expression
  | expression ws '-' ws expression
  | expression ws "OR" ws expression
  | '+' ws expression
  | '-' ws expression
  | expression ws '*' ws expression
  | expression ws "DIV" ws expression
  | expression ws "MOD" ws expression
  | expression ws '&' ws expression
  | '~' ws expression
  | '(' ws expression ws ')'
  | designator
  | integer
  | "TRUE"
  | "FALSE"
  ;

designator
  : ident
  | designator ws '.' ws ident
  | designator ws '[' ws expression ws ']'
  ;

/* Words */

ident: word ;
word: LETTER | word LETTER | word DIGIT ;
integer: DIGIT | integer DIGIT ;

keyword
  : "ARRAY" | "BEGIN" | "CONST" | "DIV" | "DO" | "ELSE" | "ELSIF" | "END" | "FALSE" | "IF" | "MOD"
  | "MODULE" | "OF" | "OR" | "PROCEDURE" | "RECORD" | "REPEAT" | "THEN" | "TRUE" | "TYPE"
  | "UNTIL" | "VAR" | "WHILE"
  ;

ws: %empty | ws BLANK | ws comment ;
comment: "(*" comment_text "*)" ;
comment_text: %empty | comment_text comment_piece ;
comment_piece: PLAIN | lone_star | lone_parenthesis | comment ;
lone_star: '*' ;
lone_parenthesis: '(' ;
