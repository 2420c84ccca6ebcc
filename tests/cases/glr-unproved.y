/* %dprec settles "x y".  But p and q share a string too, a very long one. */
%glr-parser
%%
s: a 'y' %dprec 1 | b 'y' %dprec 2 | a 'y' p | b 'y' q;
a: 'x';
b: 'x';
p: '1' '0' '0' p 'i' | '0' p 'j' | '1' p 'k' | '1' '0' '0' 'i' | '0' 'j' | '1' 'k';
q: '1' q 'i' | '1' '0' '0' q 'j' | '0' q 'k' | '1' 'i' | '1' '0' '0' 'j' | '0' 'k';

// $ yacc-ambcheck --effort=quick glr-unproved.y
// glr-unproved.y:4:21: note: handled: 's' reads two ways (two rules for one phrase): %dprec chooses a reading of this example; not proved for every input
// glr-unproved.y: note: paired: found no sentence that parses both ways
// glr-unproved.y: note: lockstep: could not rule out a sentence that parses both ways
// glr-unproved.y: ambiguous: 1 finding (1 handled); its 1 conflict is ambiguous
// [status 0]
