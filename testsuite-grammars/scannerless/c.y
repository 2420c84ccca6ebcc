/* C after preprocessing, character by character.  Unambiguous.

   No grammar can tell a typedef name from another identifier, so here it is one that begins with a
   capital letter.  White space stands between the symbols of a rule and never at its ends. */

// ambcheck: scannerless
// ambcheck: class SMALL = [a-z_]
// ambcheck: class CAPITAL = [A-Z]
// ambcheck: class DIGIT = [0-9]
// ambcheck: class NONZERO = [1-9]
// ambcheck: class OCTAL = [0-7]
// ambcheck: class HEX = [0-9A-Fa-f]
// ambcheck: class BLANK = [ \t\n\u{b}-\u{d}]
// ambcheck: class ESCAPED = ['"?\\abfnrtv]
// ambcheck: class IN_CHARACTER = [^'\\\n]
// ambcheck: class IN_STRING = [^"\\\n]
// ambcheck: class IN_LINE = [^\n]
// ambcheck: class NO_STAR = [^*]

// Words are as long as they can be, and keywords are reserved.
// ambcheck: follow identifier -/- [A-Za-z0-9_]
// ambcheck: follow typedef_name -/- [A-Za-z0-9_]
// ambcheck: reject identifier : keyword
// ambcheck: follow "auto" -/- [A-Za-z0-9_]
// ambcheck: follow "case" -/- [A-Za-z0-9_]
// ambcheck: follow "char" -/- [A-Za-z0-9_]
// ambcheck: follow "const" -/- [A-Za-z0-9_]
// ambcheck: follow "do" -/- [A-Za-z0-9_]
// ambcheck: follow "double" -/- [A-Za-z0-9_]
// ambcheck: follow "else" -/- [A-Za-z0-9_]
// ambcheck: follow "enum" -/- [A-Za-z0-9_]
// ambcheck: follow "extern" -/- [A-Za-z0-9_]
// ambcheck: follow "float" -/- [A-Za-z0-9_]
// ambcheck: follow "goto" -/- [A-Za-z0-9_]
// ambcheck: follow "inline" -/- [A-Za-z0-9_]
// ambcheck: follow "int" -/- [A-Za-z0-9_]
// ambcheck: follow "long" -/- [A-Za-z0-9_]
// ambcheck: follow "register" -/- [A-Za-z0-9_]
// ambcheck: follow "restrict" -/- [A-Za-z0-9_]
// ambcheck: follow "return" -/- [A-Za-z0-9_]
// ambcheck: follow "short" -/- [A-Za-z0-9_]
// ambcheck: follow "signed" -/- [A-Za-z0-9_]
// ambcheck: follow "sizeof" -/- [A-Za-z0-9_]
// ambcheck: follow "static" -/- [A-Za-z0-9_]
// ambcheck: follow "struct" -/- [A-Za-z0-9_]
// ambcheck: follow "typedef" -/- [A-Za-z0-9_]
// ambcheck: follow "union" -/- [A-Za-z0-9_]
// ambcheck: follow "unsigned" -/- [A-Za-z0-9_]
// ambcheck: follow "void" -/- [A-Za-z0-9_]
// ambcheck: follow "volatile" -/- [A-Za-z0-9_]
// ambcheck: follow "_Atomic" -/- [A-Za-z0-9_]
// ambcheck: follow "_Bool" -/- [A-Za-z0-9_]
// ambcheck: follow "_Complex" -/- [A-Za-z0-9_]
// ambcheck: follow "_Noreturn" -/- [A-Za-z0-9_]
// ambcheck: follow "_Thread_local" -/- [A-Za-z0-9_]

// So are operators and escapes.
// ambcheck: follow '+' -/- [+]
// ambcheck: follow '-' -/- [\-]
// ambcheck: follow '&' -/- [&]
// ambcheck: follow '/' -/- [*/]
// ambcheck: follow short_octal_escape -/- [0-7]
// ambcheck: follow hex_escape -/- [0-9A-Fa-f]

// A comment ends at the first chance.
// ambcheck: follow lone_star -/- [/]

%token SMALL CAPITAL DIGIT NONZERO OCTAL HEX BLANK ESCAPED IN_CHARACTER IN_STRING IN_LINE NO_STAR

%left "||"
%left "&&"
%left '|'
%left '^'
%left '&'
%left "==" "!="
%left '<' '>' "<=" ">="
%left "<<" ">>"
%left '+' '-'
%left '*' '/' '%'

%%

translation_unit: ws external_declarations ws ;
external_declarations: external_declaration | external_declarations ws external_declaration ;
external_declaration: function_definition | declaration ;
function_definition: declaration_specifiers ws declarator ws compound_statement ;

/* Declarations */

declaration
  : declaration_specifiers ws ';'
  | declaration_specifiers ws init_declarators ws ';'
  | static_assertion
  ;

static_assertion: "_Static_assert" ws '(' ws constant_expression ws ',' ws strings ws ')' ws ';' ;

declaration_specifiers: declaration_specifier | declaration_specifiers ws declaration_specifier ;

declaration_specifier
  : storage_class
  | type_specifier
  | type_qualifier
  | function_specifier
  | alignment_specifier
  ;

init_declarators: init_declarator | init_declarators ws ',' ws init_declarator ;
init_declarator: declarator | declarator ws '=' ws initializer ;

storage_class: "typedef" | "extern" | "static" | "_Thread_local" | "auto" | "register" ;

type_specifier
  : "void" | "char" | "short" | "int" | "long" | "float" | "double" | "signed" | "unsigned"
  | "_Bool" | "_Complex"
  | record_specifier
  | enum_specifier
  | typedef_name
  ;

type_qualifier: "const" | "restrict" | "volatile" | "_Atomic" ;
function_specifier: "inline" | "_Noreturn" ;

alignment_specifier
  : "_Alignas" ws '(' ws type_name ws ')'
  | "_Alignas" ws '(' ws constant_expression ws ')'
  ;

record_specifier
  : struct_or_union ws '{' ws member_declarations ws '}'
  | struct_or_union ws identifier ws '{' ws member_declarations ws '}'
  | struct_or_union ws identifier
  ;

struct_or_union: "struct" | "union" ;
member_declarations: member_declaration | member_declarations ws member_declaration ;

member_declaration
  : type_words ws ';'
  | type_words ws member_declarators ws ';'
  | static_assertion
  ;

type_words: type_word | type_words ws type_word ;
type_word: type_specifier | type_qualifier ;
member_declarators: member_declarator | member_declarators ws ',' ws member_declarator ;

member_declarator
  : declarator
  | ':' ws constant_expression
  | declarator ws ':' ws constant_expression
  ;

enum_specifier
  : "enum" ws enum_body
  | "enum" ws identifier ws enum_body
  | "enum" ws identifier
  ;

enum_body: '{' ws enumerators ws '}' | '{' ws enumerators ws ',' ws '}' ;
enumerators: enumerator | enumerators ws ',' ws enumerator ;
enumerator: identifier | identifier ws '=' ws constant_expression ;

declarator: direct_declarator | pointer ws direct_declarator ;

direct_declarator
  : identifier
  | '(' ws declarator ws ')'
  | direct_declarator ws array_suffix
  | direct_declarator ws function_suffix
  | direct_declarator ws '(' ws identifiers ws ')'
  ;

array_suffix
  : '[' ws ']'
  | '[' ws '*' ws ']'
  | '[' ws assignment_expression ws ']'
  | '[' ws type_qualifiers ws ']'
  | '[' ws type_qualifiers ws '*' ws ']'
  | '[' ws type_qualifiers ws assignment_expression ws ']'
  | '[' ws "static" ws assignment_expression ws ']'
  | '[' ws "static" ws type_qualifiers ws assignment_expression ws ']'
  | '[' ws type_qualifiers ws "static" ws assignment_expression ws ']'
  ;

function_suffix
  : '(' ws ')'
  | '(' ws parameters ws ')'
  | '(' ws parameters ws ',' ws "..." ws ')'
  ;

pointer: star | pointer ws star ;
star: '*' | '*' ws type_qualifiers ;
type_qualifiers: type_qualifier | type_qualifiers ws type_qualifier ;

parameters: parameter | parameters ws ',' ws parameter ;

parameter
  : declaration_specifiers
  | declaration_specifiers ws declarator
  | declaration_specifiers ws abstract_declarator
  ;

identifiers: identifier | identifiers ws ',' ws identifier ;

type_name: type_words | type_words ws abstract_declarator ;

abstract_declarator
  : pointer
  | direct_abstract_declarator
  | pointer ws direct_abstract_declarator
  ;

direct_abstract_declarator
  : '(' ws abstract_declarator ws ')'
  | array_suffix
  | function_suffix
  | direct_abstract_declarator ws array_suffix
  | direct_abstract_declarator ws function_suffix
  ;

initializer: assignment_expression | braced_initializer ;
braced_initializer: '{' ws initializers ws '}' | '{' ws initializers ws ',' ws '}' ;
initializers: designated_initializer | initializers ws ',' ws designated_initializer ;
designated_initializer: initializer | designators ws '=' ws initializer ;
designators: designator | designators ws designator ;
designator: '[' ws constant_expression ws ']' | '.' ws identifier ;

/* Statements.  An open one ends in an "if" that could still take an "else". */

statement: open_statement | closed_statement ;

open_statement
  : statement_head ws open_statement
  | if_head ws statement
  | if_head ws closed_statement ws "else" ws open_statement
  ;

closed_statement
  : statement_head ws closed_statement
  | if_head ws closed_statement ws "else" ws closed_statement
  | compound_statement
  | expression_statement
  | "do" ws statement ws "while" ws condition ws ';'
  | "goto" ws identifier ws ';'
  | "continue" ws ';'
  | "break" ws ';'
  | "return" ws expression_statement
  ;

if_head: "if" ws condition ;

statement_head
  : identifier ws ':'
  | "case" ws constant_expression ws ':'
  | "default" ws ':'
  | "switch" ws condition
  | "while" ws condition
  | "for" ws '(' ws for_start ws expression_statement ws ')'
  | "for" ws '(' ws for_start ws expression_statement ws expression ws ')'
  ;

for_start: expression_statement | declaration ;
condition: '(' ws expression ws ')' ;
compound_statement: '{' ws '}' | '{' ws block_items ws '}' ;
block_items: block_item | block_items ws block_item ;
block_item: declaration | statement ;
expression_statement: ';' | expression ws ';' ;

/* Expressions */

expression: assignment_expression | expression ws ',' ws assignment_expression ;

assignment_expression
  : conditional_expression
  | unary_expression ws assignment_operator ws assignment_expression
  ;

assignment_operator
  : '=' | "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | "&=" | "^=" | "|="
  ;

constant_expression: conditional_expression ;

conditional_expression
  : binary
  | binary ws '?' ws expression ws ':' ws conditional_expression
  ;

binary
  : cast_expression
  | binary ws "||" ws binary
  | binary ws "&&" ws binary
  | binary ws '|' ws binary
  | binary ws '^' ws binary
  | binary ws '&' ws binary
  | binary ws "==" ws binary
  | binary ws "!=" ws binary
  | binary ws '<' ws binary
  | binary ws '>' ws binary
  | binary ws "<=" ws binary
  | binary ws ">=" ws binary
  | binary ws "<<" ws binary
  | binary ws ">>" ws binary
  | binary ws '+' ws binary
  | binary ws '-' ws binary
  | binary ws '*' ws binary
  | binary ws '/' ws binary
  | binary ws '%' ws binary
  ;

cast_expression: unary_expression | '(' ws type_name ws ')' ws cast_expression ;

unary_expression
  : postfix_expression
  | "++" ws unary_expression
  | "--" ws unary_expression
  | unary_operator ws cast_expression
  | "sizeof" ws unary_expression
  | "sizeof" ws '(' ws type_name ws ')'
  | "_Alignof" ws '(' ws type_name ws ')'
  ;

unary_operator: '&' | '*' | '+' | '-' | '~' | '!' ;

postfix_expression
  : primary_expression
  | postfix_expression ws '[' ws expression ws ']'
  | postfix_expression ws '(' ws ')'
  | postfix_expression ws '(' ws arguments ws ')'
  | postfix_expression ws '.' ws identifier
  | postfix_expression ws "->" ws identifier
  | postfix_expression ws "++"
  | postfix_expression ws "--"
  | '(' ws type_name ws ')' ws braced_initializer
  ;

arguments: assignment_expression | arguments ws ',' ws assignment_expression ;

primary_expression
  : identifier
  | number
  | character_constant
  | strings
  | '(' ws expression ws ')'
  | "_Generic" ws '(' ws assignment_expression ws ',' ws associations ws ')'
  ;

associations: association | associations ws ',' ws association ;

association
  : type_name ws ':' ws assignment_expression
  | "default" ws ':' ws assignment_expression
  ;

strings: string | strings ws string ;

/* Words */

identifier: SMALL word_rest ;
typedef_name: CAPITAL word_rest ;
word_rest: %empty | word_rest SMALL | word_rest CAPITAL | word_rest DIGIT ;

keyword
  : "auto" | "break" | "case" | "char" | "const" | "continue" | "default"
  | "do" | "double" | "else" | "enum" | "extern" | "float" | "for"
  | "goto" | "if" | "inline" | "int" | "long" | "register" | "restrict"
  | "return" | "short" | "signed" | "sizeof" | "static" | "struct" | "switch"
  | "typedef" | "union" | "unsigned" | "void" | "volatile" | "while" | "_Alignas"
  | "_Alignof" | "_Atomic" | "_Bool" | "_Complex" | "_Generic" | "_Noreturn" | "_Static_assert"
  | "_Thread_local"
  ;

/* Numbers */

// ambcheck: follow number -/- [A-Za-z0-9_.]
number: integer | integer integer_suffix | floating | floating floating_suffix ;

integer: decimal | octal | hex_prefix hex_digits ;
decimal: NONZERO | decimal DIGIT ;
octal: '0' | octal OCTAL ;
hex_prefix: "0x" | "0X" ;
digits: DIGIT | digits DIGIT ;
hex_digits: HEX | hex_digits HEX ;

integer_suffix
  : unsigned_suffix
  | long_suffix
  | unsigned_suffix long_suffix
  | long_suffix unsigned_suffix
  ;

unsigned_suffix: 'u' | 'U' ;
long_suffix: 'l' | 'L' | "ll" | "LL" ;

floating
  : fraction
  | fraction exponent
  | digits exponent
  | hex_prefix hex_fraction binary_exponent
  | hex_prefix hex_digits binary_exponent
  ;

fraction: digits '.' | '.' digits | digits '.' digits ;
hex_fraction: hex_digits '.' | '.' hex_digits | hex_digits '.' hex_digits ;
exponent: 'e' signed_digits | 'E' signed_digits ;
binary_exponent: 'p' signed_digits | 'P' signed_digits ;
signed_digits: digits | '+' digits | '-' digits ;
floating_suffix: 'f' | 'F' | 'l' | 'L' ;

/* Characters and strings */

character_constant: '\'' characters '\'' | encoding '\'' characters '\'' ;
characters: character | characters character ;
character: IN_CHARACTER | escape ;

string: '"' string_text '"' | encoding '"' string_text '"' | "u8" '"' string_text '"' ;
string_text: %empty | string_text IN_STRING | string_text escape ;
encoding: 'L' | 'u' | 'U' ;

escape
  : '\\' ESCAPED
  | short_octal_escape
  | '\\' OCTAL OCTAL OCTAL
  | hex_escape
  | '\\' 'u' hex_quad
  | '\\' 'U' hex_quad hex_quad
  ;

short_octal_escape: '\\' OCTAL | '\\' OCTAL OCTAL ;
hex_escape: '\\' 'x' hex_digits ;
hex_quad: HEX HEX HEX HEX ;

/* White space */

ws: %empty | ws BLANK | ws block_comment | ws line_comment ;
block_comment: "/*" comment_text "*/" ;
comment_text: %empty | comment_text NO_STAR | comment_text lone_star ;
lone_star: '*' ;
line_comment: "//" line_text '\n' ;
line_text: %empty | line_text IN_LINE ;
