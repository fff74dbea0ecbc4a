package textfile

import (
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestEncodingsAndLineEnds(t *testing.T) {
	const western = "<a>\nGrüße, 5 €\n</a>\n"
	declared := func(name, text string) string { return `<?xml version="1.0" encoding='` + name + "'?>\n" + text }
	for name, c := range map[string]struct {
		text    string
		saveAs  encoding.Encoding
		guessed bool
	}{
		"UTF-8 with a mark":       {western, unicode.UTF8BOM, false},
		"UTF-16LE":                {western, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), false},
		"UTF-16BE":                {western, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), false},
		"UTF-16LE without a mark": {western, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), false},
		"UTF-16BE without a mark": {western, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), false},
		"UTF-32LE":                {western, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), false},
		"UTF-32BE without a mark": {western, utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), false},
		"undeclared":              {western, charmap.Windows1252, true},
		"declared wrongly":        {declared("UTF-8", western), charmap.Windows1252, true},
		"converted to UTF-8":      {declared("ISO-8859-1", western), unicode.UTF8, false},
		"Cyrillic":                {declared("windows-1251", "робот\n"), charmap.Windows1251, false},
		"DOS":                     {declared("IBM850", "Grüße\n"), charmap.CodePage850, false},
		"Japanese":                {declared("Shift_JIS", "ロボット\n"), japanese.ShiftJIS, false},
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
			data, err := c.saveAs.NewEncoder().Bytes([]byte(strings.ReplaceAll(c.text, "\n", lineEnd)))
			if err != nil {
				t.Fatal(err)
			}
			if text, note, err := Decode(data); text != c.text || (note != "") != c.guessed || err != nil {
				t.Errorf("%s, %q: got %q, %q, %v", name, lineEnd, text, note, err)
			}
		}
	}
}

func TestOddBytes(t *testing.T) {
	for data, want := range map[string]string{"é and \xe9": "é and é", "text\x00\x00": "text", "text\x1a": "text", "": ""} {
		if text, _, err := Decode([]byte(data)); text != want || err != nil {
			t.Errorf("%q: got %q, %v", data, text, err)
		}
	}
	if _, _, err := Decode([]byte("solid\x00\x01\x02")); err == nil {
		t.Error("binary data passed as text")
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"\xff\xfea\x00\r\x00", "<?xml encoding='gbk'?>\xb0\xa1", "\xef\xbb\xbf\xe9\r\n"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, _, _ := Decode(data); !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			t.Fatalf("got %q", text)
		}
	})
}
