package printable

import "testing"

func TestText(t *testing.T) {
	for text, want := range map[string]string{
		`plain "Grüße" \ 腕`: `plain "Grüße" \ 腕`,
		"\x1b[2Jred\a":      `\x1b[2Jred\a`,
		"a\r\nb\tc":         `a\r\nb\tc`,
		"\u202egpj\u009b":   `\u202egpj\u009b`,
		"bad\xff":           `bad\xff`,
	} {
		if got := Text(text); got != want {
			t.Errorf("Text(%q) = %q, want %q", text, got, want)
		}
	}
	if got := Lines("a\n\x1bb"); got != "a\n\\x1bb" {
		t.Errorf("Lines gave %q", got)
	}
}
