// Package printable keeps users' text from acting on a terminal.
package printable

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Text returns s for one line of a terminal. Control characters, line breaks,
// direction overrides and bytes that are not UTF-8 become Go escapes such as \x1b.
func Text(s string) string {
	var text strings.Builder
	text.Grow(len(s))
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if r == utf8.RuneError && size == 1 || unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			text.WriteString(strings.Trim(strconv.QuoteToASCII(s[:size]), `"`))
		} else {
			text.WriteString(s[:size])
		}
		s = s[size:]
	}
	return text.String()
}

// Lines is [Text] for a message of several lines: it keeps \n.
func Lines(s string) string {
	lines := strings.Split(s, "\n")
	for i, line := range lines {
		lines[i] = Text(line)
	}
	return strings.Join(lines, "\n")
}
