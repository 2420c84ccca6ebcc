# Tests on generated grammars.
