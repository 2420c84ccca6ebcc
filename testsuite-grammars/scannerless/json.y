/* JSON, character by character.  Unambiguous.

   As in the grammar of RFC 8259, white space may stand on both sides of a whole text and of each
   bracket, colon and comma.  So in "[ ]" two rules could own the blank; the follow gives it to the
   first. */

// ambcheck: scannerless
// ambcheck: class BLANK = [ \t\n\u{d}]
// ambcheck: class DIGIT = [0-9]
// ambcheck: class NONZERO = [1-9]
// ambcheck: class HEX = [0-9a-fA-F]
// ambcheck: class E = [eE]
// ambcheck: class ESCAPED = ["\\/bfnrt]
// ambcheck: class UNESCAPED = [^"\\\u{0}-\u{1f}]

// ambcheck: follow ws -/- [ \t\n\u{d}]

%token BLANK DIGIT NONZERO HEX E ESCAPED UNESCAPED

%%

text: ws value ws ;

value: "false" | "null" | "true" | object | array | number | string ;

object: begin_object end_object | begin_object members end_object ;
members: member | members comma member ;
member: string colon value ;

array: begin_array end_array | begin_array values end_array ;
values: value | values comma value ;

begin_object: ws '{' ws ;
end_object: ws '}' ws ;
begin_array: ws '[' ws ;
end_array: ws ']' ws ;
colon: ws ':' ws ;
comma: ws ',' ws ;

ws: blanks ;
blanks: %empty | blanks BLANK ;

number: minus integer fraction exponent ;
minus: %empty | '-' ;
integer: '0' | NONZERO | NONZERO digits ;
fraction: %empty | '.' digits ;
exponent: %empty | E sign digits ;
sign: %empty | '+' | '-' ;
digits: DIGIT | digits DIGIT ;

string: '"' characters '"' ;
characters: %empty | characters character ;
character: UNESCAPED | '\\' ESCAPED | '\\' 'u' HEX HEX HEX HEX ;
