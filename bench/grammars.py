"""Generated grammars of any size, shaped like a large SQL dialect."""

KEYWORDS = 400
RULES_PER_DIALECT = 860


def sql_like(rules: int) -> str:
    """About `rules` rules.  Each dialect has its own expressions, a dangling tail and a conflict
    that needs more lookahead; all share a long list of keywords that may be names."""
    dialects = range(max(1, round(rules / RULES_PER_DIALECT)))
    keywords = [f"K{i}" for i in range(KEYWORDS)]
    lines = [
        f"%token NAME NUMBER IF THEN ELSE {' '.join(keywords)}",
        f"%token {' '.join(f'D{d}' for d in dialects)}",
        "%left '+' '-'",
        "%left '*' '/'",
        "%%",
        "script: statement | script ';' statement;",
        f"statement: {' | '.join(f'D{d} command{d}' for d in dialects)};",
        f"name: NAME | {' | '.join(keywords[KEYWORDS // 4:])};",
    ]
    for dialect in dialects:
        lines += _dialect(dialect)
    return "\n".join(lines) + "\n"


def _dialect(d: int) -> list[str]:
    value, command = f"value{d}", f"command{d}"
    operators = " | ".join(f"{value} '{sign}' {value}" for sign in "+-*/")
    lines = [
        f"{value}: {operators} | '(' {value} ')' | name | NUMBER;",
        f"{command}: IF {value} THEN {command} | IF {value} THEN {command} ELSE {command};",
        f"{command}: label{d} '(' {value} ')' ':' | callee{d} '(' {value} ')' '!';",
        f"label{d}: NAME; callee{d}: NAME;",
    ]
    verbs = KEYWORDS // 4
    for verb in range(verbs):
        option, options = f"option{d}_{verb}", f"options{d}_{verb}"
        words = [f"K{(verb + 7 * i) % verbs}" for i in range(1, 6 + verb % 2)]
        tails = ["", f"'=' {value}", "name", "'(' name ',' NUMBER ')'", "NUMBER", "'=' NUMBER"]
        lines += [
            f"{command}: K{verb} name {options};",
            f"{options}: %empty | {options} {option};",
            f"{option}: {' | '.join(f'{word} {tail}' for word, tail in zip(words, tails))};",
        ]
    return lines
