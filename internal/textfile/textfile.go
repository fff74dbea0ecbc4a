// Package textfile turns files as people save them into UTF-8 text.
package textfile

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode returns the text of a file, without a byte-order mark and with every
// line ending in \n. It reads UTF-8, UTF-16 and UTF-32 with or without a mark,
// and the code page that an XML declaration names. Other bytes are taken as
// Windows-1252, and the note, otherwise empty, says so. Binary data is an error.
func Decode(data []byte) (text, note string, err error) {
	if wide := wideEncoding(data); wide != nil {
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", "", fmt.Errorf("the file is not valid %v: %w", wide, err)
		}
	}
	for bytes.HasPrefix(data, []byte("\uFEFF")) {
		data = data[len("\uFEFF"):]
	}
	data = bytes.TrimRight(data, "\x00\x1a") // padding, and the end-of-file mark of DOS
	if before, _, found := bytes.Cut(data, []byte{0}); found {
		return "", "", fmt.Errorf("the file holds binary data, not text: line %d has a NUL byte", 1+bytes.Count(before, []byte("\n")))
	}
	// Valid UTF-8 wins over a declaration, which editors leave behind when they convert.
	text = string(data)
	if !utf8.Valid(data) {
		text, note = decodeLegacy(text)
	}
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text, note, nil
}

// wideEncoding finds UTF-16 and UTF-32 by their mark, or by the zero bytes in
// the first two characters.
func wideEncoding(data []byte) encoding.Encoding {
	head := string(data[:min(len(data), 4)])
	zeros := make([]byte, len(head))
	for i := range zeros {
		zeros[i] = '0' + min(head[i], 1)
	}
	switch pattern := string(zeros); {
	case pattern == "1000", head == "\xff\xfe\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case pattern == "0001", head == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case pattern == "1010", strings.HasPrefix(head, "\xff\xfe"):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case pattern == "0101", strings.HasPrefix(head, "\xfe\xff"):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

func decodeLegacy(raw string) (text, note string) {
	if page := declaredEncoding(raw); page != nil {
		if text, err := page.NewDecoder().String(raw); err == nil {
			return text, ""
		}
	}
	// Byte by byte, so that a UTF-8 file with one pasted character keeps the others.
	var decoded strings.Builder
	for i := 0; i < len(raw); {
		r, size := utf8.DecodeRuneInString(raw[i:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(raw[i])
			if r == utf8.RuneError {
				r = rune(raw[i])
			}
		}
		decoded.WriteRune(r)
		i += size
	}
	return decoded.String(), "the file is not UTF-8 and does not name its code page, so it was read as Windows-1252"
}

// declaredEncoding returns the code page in an XML declaration, or nil.
func declaredEncoding(raw string) encoding.Encoding {
	_, declaration, _ := strings.Cut(raw[:min(len(raw), 1024)], "<?xml")
	declaration, _, _ = strings.Cut(declaration, ">")
	_, value, _ := strings.Cut(declaration, "encoding")
	words := strings.FieldsFunc(value, func(r rune) bool { return strings.ContainsRune(" \t\r\n=\"'?", r) })
	if len(words) == 0 || strings.HasPrefix(strings.ToLower(words[0]), "utf") {
		return nil
	}
	page, err := htmlindex.Get(words[0])
	if err != nil {
		page, _ = ianaindex.IANA.Encoding(words[0])
	}
	return page
}
