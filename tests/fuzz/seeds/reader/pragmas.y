/* ambcheck: scannerless
 * ambcheck: class LETTER = [a-z_\u{e9}] */
// ambcheck: follow name -/- [^\n ].'x'."ab"
// ambcheck: reject name : keyword
%token LETTER
%%
// ambcheck: accept words run together
words: name | words name | "int";
name: LETTER | name LETTER;
keyword: "int";
