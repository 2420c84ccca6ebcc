#!/usr/bin/env python3
"""--fix=intent on the grammars of tests/cases/conflicts, with the cured parsers compiled and run.

Each function that an action calls builds the text of that call, so a value shows how it was made.
The values that are meant are model-labelled, from the problem that each grammar restates.
"""

import re
import unittest

from harness import SCALE, SOURCE, ProgramTest, needs

CASES = SOURCE / "tests/cases/conflicts"
REJECTED = "rejected"

# A word in capitals is that token, a number is NUM, and any other word is a name.
MEANT = {
    "boundary-leading-comments": {
        "REMARK REMARK RECORD r { }": "append(0,documented(record(r),join(text(REMARK),REMARK)))",
        "RECORD r { } REMARK": "append(append(0,record(r)),loose(text(REMARK)))",
    },
    "dead-rule": {"a < b < c": "[a < b < c]", "a < b": "[a < b]", "a < b < c < d": REJECTED},
    "eof-witness-past-accept": {"'q'": "q"},
    "fix-drops-error-rule": {
        "STMT UNLESS STMT": "[STMT UNLESS STMT]",
        "STMT UNLESS": "[STMT UNLESS 0]",
    },
    "fix-leaves-useless-rules": {";": "[[] ;]", "'x' 'x' ;": "[[x [x []]] ;]"},
    "glr-advice-hidden-left-recursion": {"'y' 'x' 'x'": "[[] [[] y x] x]"},
    "glr-fix-changes-value": {"2 * 3 + 4": "emit(10); 10", "4 + 2 * 3 + 1": "emit(11); 11"},
    "glr-unreserved-keywords": {
        "SHARED / a / b EOL": "declare(shared(a,b))",
        "SHARED / a EOL": "evaluate(divide(spelling(SHARED),a))",
        "SHOW ( a ) EOL": "evaluate(call(spelling(SHOW),a))",
    },
    "harmless-but-broken": {"PUB FN": "[[[] PUB] FN]", "PUB LET": "[PUB LET]"},
    "juxtapose-application": {
        "f x y": "apply(apply(var(f),var(x)),var(y))",
        "f ( x y )": "apply(var(f),apply(var(x),var(y)))",
    },
    "lalr-mysterious": {
        "a , b : s r : t ,": "signature(group(prepend(intern(a),one(intern(b))),find_sort(s)),"
        "result(intern(r),find_sort(t)))",
        "s t ,": "signature(group(0,find_sort(s)),result(0,find_sort(t)))",
    },
    "list-empty-and-single": {
        "SECTION s": "section(s,0)",
        "SECTION s ENTRY a ENTRY b": "list_add(list_new(),entry(a)); "
        "list_add(list_new(),entry(b)); section(s,list_new())",
    },
    "lr2-lambda-or-brackets": {
        "( x )": "var(x)",
        "( x ) ARROW y": "lambda(one(x),var(y))",
        "( x , y ) ARROW ( ) ARROW x": "lambda(append(one(x),y),lambda(0,var(x)))",
    },
    "lr2-separator-and-terminator": {
        "IN ; STOP": "plan(one(IN),0)",
        "IN ; IN ; OUT ; OUT ; STOP": "plan(prepend(IN,one(IN)),prepend(OUT,one(OUT)))",
    },
    "lr2-trailing-comma": {
        "[ 1 , 2 , ]": "vector(prepend(1,one(2)))",
        "[ 1 , 2 ]": "vector(prepend(1,one(2)))",
    },
    "midrule-forward-declaration": {
        "ROUTINE f ( a ) { }": "open_scope(f); define(f,one(a),close_scope())",
        "ROUTINE f ( a ) ;": "announce(f,one(a))",
    },
    "midrule-same-action-twice": {
        "WHEN TEST DO { ACT ; }": "emit(ACT); patch(jump_unless(TEST),here()); WHEN",
        "WHEN TEST DO { ACT ; } OTHERWISE { ACT ; }": "emit(ACT); emit(ACT); "
        "patch(jump_unless(TEST),ACT); WHEN",
    },
    "midrule-twins": {"IF a IF b c ; ELSE d ;": "enter(); enter(); IF"},
    "optional-globals-then-functions": {
        "KIND g ; KIND f ( ) { }": "module(append(0,global(KIND,g)),append(0,routine(KIND,f)))",
        "KIND g ;": "module(append(0,global(KIND,g)),0)",
    },
    "optional-space-twice": {
        "OPEN SPACE )": "call(OPEN,0)",
        "OPEN SPACE SPACE )": "call(OPEN,0)",
        "OPEN SPACE a , b SPACE )": "call(OPEN,prepend(a,one(b)))",
    },
    "overlap-brackets-on-every-level": {"( 1 + 2 ) * ( 3 ) + ( ( 4 ) )": "13"},
    "overlap-comprehension-in": {
        "[ x IN xs ]": "gather(x,ref(xs),0)",
        "[ x IN xs WHERE x IN ys ]": "gather(x,ref(xs),member(ref(x),ref(ys)))",
        "[ a , b IN c ]": "list(append(one(ref(a)),member(ref(b),ref(c))))",
    },
    "overlap-one-tuple": {
        "( 1 )": "num(1)",
        "( _ )": "tuple(one(any()))",
        "( 1 , 2 DOTS 3 )": "tuple(append(one(num(1)),range(num(2),num(3))))",
    },
    "precedence-between-and": {
        "1 BETWEEN 2 AND 3 AND 4": "both(within(num(1),num(2),num(3)),num(4))",
        "1 BETWEEN 2 + 3 AND 4 + 5": "within(num(1),add(num(2),num(3)),add(num(4),num(5)))",
        "1 AND 2 BETWEEN 3 AND 4": "both(num(1),within(num(2),num(3),num(4)))",
    },
    "precedence-new-operator": {"7 MOD 4 + 1": "4", "2 * 7 MOD 4": "2"},
    "precedence-operator-in-nonterminal": {
        "2 * 3 + 4": "binary(ADD,binary(MUL,num(2),num(3)),num(4))",
        "2 - 3 - 4 / 5": "binary(SUB,binary(SUB,num(2),num(3)),binary(DIV,num(4),num(5)))",
    },
    "precedence-prefix-reduce-reduce": {
        "LEAST 5 - 2 4": "least(3,4)",
        "LEAST 5 - 2": "least(5,-2)",
        "LEAST 9 - 2 - 3": "least(7,-3)",
        "- 9 - 2 - 3": "-14",
    },
    "precedence-quote-mismatch": {"2 * 3 + 4": "10", "9 - 2 - 3": "4", "! 0 + 1 < 2": "0"},
    "precedence-rejects-trailing-comma": {"[ 1 , 2 , ]": "vector(prepend(1,one(2)))"},
    "relop": {"a + b EQ c AND d": "[[[a + b] EQ c] AND d]", "a AND b NE c": "[a AND [b NE c]]"},
    "three-way": {
        "( a )": "[( a )]",
        "( a ) b": "[( a ) b]",
        "( a ) ARROW b": "[( a ) ARROW b]",
        "( a - b ) - c": "[[( [a - b] )] - c]",
    },
}
# What tells the readings apart is not in the rules, or lies any distance ahead.
NEEDS_LEXER = [
    "fix-hides-less-than",
    "glr-pattern-or-minus",
    "lookahead-generic-or-less",
]
# Nothing in it says which reading of its ambiguities is meant.
UNDECLARED = "glr-checked-fix-loses-input"
EFFECTS = {"emit", "enter", "list_add", "open_scope", "patch"}

PROLOGUE = r"""%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define YYSTYPE long
#define CALL_OF(name, ...) \
    joined(name "(", ",", ")", (long[]){0, __VA_ARGS__}, sizeof (long[]){0, __VA_ARGS__})
#define group_of(...) \
    joined("[", " ", "]", (long[]){0, __VA_ARGS__}, sizeof (long[]){0, __VA_ARGS__})
#define NOTHING (long)"[]"
#define ADD (long)"ADD"
#define SUB (long)"SUB"
#define MUL (long)"MUL"
#define DIV (long)"DIV"
static long result, whole;
static long joined(const char *open, const char *between, const char *close, long *parts, int size)
{
    char *text = strcpy(calloc(999, 1), open);
    for (int i = 1; i < size / (int)sizeof *parts; i++) {
        strcat(text, i > 1 ? between : "");
        sprintf(text + strlen(text), labs(parts[i]) < 999 ? "%ld" : "%s", parts[i]);
    }
    return (long)strcat(text, close);
}
int yylex(void);
void yyerror(const char *message) { (void)message; }
"""
EPILOGUE = r"""
%%%%
static const struct { int token; long value; } input[] = {%s}, *next = input;
int yylex(void) { yylval = next->value; return next->token ? next++->token : 0; }
int main(void)
{
    for (; next->token >= 0; next++) {
        result = 0;
        int status = yyparse();
        long value[] = {0, result ? result : whole};
        puts(status ? "rejected" : (char *)joined("", "", "", value, sizeof value));
        while (next->token)
            next++;
    }
}
"""


def rules_of(name):
    """The grammar without its comments and its own code."""
    text = re.sub(r"(?m)^//.*|(?s:/\*.*?\*/|%\{.*?%\})", "", (CASES / f"{name}.y").read_text())
    declarations, rules = text.replace('printf("%d\\n", ', "emit(").split("%%")[:2]
    if not re.search(r"[^']\{", rules):
        rules = re.sub(r"(?<=[:|] )(?:'.'|[^|;'])+", with_grouping, rules)
    return declarations, rules.rstrip() + "\n"


def with_grouping(alternative):
    """For a grammar without actions: brackets around each phrase but those of one symbol."""
    symbols = re.sub(r"%prec \S+|%empty", "", alternative[0]).split()
    parts = ", ".join(f"${n + 1}" for n in range(len(symbols)))
    value = f"group_of({parts})" if symbols else "NOTHING"
    return alternative[0] + ("" if len(symbols) == 1 else f"{{ $$ = {value}; }} ")


def lexeme(word, text):
    if word.isdigit():
        return f"{{{'NUM' if 'NUM' in text else repr('n')}, {word}}}"
    if word.isalpha():
        token = word if word.isupper() else re.search(r"\b(NAME|ID|WORD)\b", text)[0]
        return f'{{{token}, (long)"{word}"}}'
    character = word.strip("'")
    return f"{{'{character}', (long)\"{character}\"}}"


def runnable(text, sentences):
    declarations, rules = text.split("%%")
    start = re.search(r"(?m)^\w+(?=:)", rules)[0]
    start = (re.findall(r"%start (\w+)", declarations) + [start])[0]
    macros = ""
    for name in sorted(set(re.findall(r"(\w+)\(", rules)) - {"group_of"}):
        call = f'CALL_OF("{name}", __VA_ARGS__)'
        rules = re.sub(rf"\b{name}\(", f"call_{name}(", rules)
        body = f'printf("%s; ", (char *){call})' if name in EFFECTS else call
        macros += f"#define call_{name}(...) {body}\n"
    words = [[lexeme(word, text) for word in sentence.split()] for sentence in sentences]
    table = "".join(", ".join(row) + ", {0}, " for row in words) + "{-1}"
    declarations = re.sub(r"%start \w+", "", declarations)
    top = f"%%\nwhole_input: {start} {{ whole = $1; }} ;\n"
    return f"{PROLOGUE}{macros}%}}\n{declarations}{top}{rules}{EPILOGUE % table}"


class Intent(ProgramTest):
    def test_every_case_is_accounted_for(self):
        self.assertEqual(
            {path.stem for path in CASES.glob("*.y")}, {*MEANT, *NEEDS_LEXER, UNDECLARED}
        )

    @needs("bison", "cc")
    def test_the_cured_parsers_give_what_is_meant(self):
        for name, meant in list(MEANT.items())[:: max(1, 100 // SCALE)]:
            with self.subTest(name):
                declarations, rules = rules_of(name)
                start = re.search(r"(?m)^\w+(?=:)", rules)[0]
                self.write("g.y", f"{declarations}%start {start}\n%%{rules}")
                self.check("--fix=intent", "g.y")
                cured = self.read("g.y")
                self.write("run.y", runnable(cured, meant))
                said = self.command("bison", "-Wall", "-o", "g.c", "run.y").stderr
                for warning in re.findall(r"warning: (.*)", said):
                    token = re.match(r"useless associativity for (\S+),|fix-its", warning)
                    self.assertTrue(token and (token[1] or "") in declarations, cured + said)
                self.command("cc", "-w", "-o", "g", "g.c")
                values = self.command("./g").stdout.splitlines()
                self.assertEqual(dict(zip(meant, values, strict=True)), meant, cured)

    def test_the_others_get_tokens_for_the_lexer(self):
        for name in NEEDS_LEXER:
            with self.subTest(name):
                self.write("g.y", (CASES / f"{name}.y").read_text())
                said = self.check("--effort=normal", "g.y", status=1).stdout
                self.assertRegex(
                    said, r"advice: +have the lexer return (\w+) (.|\n)*rules:(.|\n)*\1"
                )


if __name__ == "__main__":
    unittest.main(verbosity=2)
