var words = map[string]int{"if": IF}

func scan(s string, c byte) int {
	switch s {
	case "a", "aa":
		return A
	}
	switch c {
	case '<':
		if peek() == '=' {
			return B
		}
	}
	return NAME
}
