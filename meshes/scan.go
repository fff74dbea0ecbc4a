package meshes

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/spatial"
)

// lineError is a fault at a line of a text file.
type lineError struct {
	line  int
	cause string
}

func (e *lineError) Error() string { return fmt.Sprintf("line %d: %s", e.line, e.cause) }

func errorAt(line int, format string, args ...any) error {
	return &lineError{line, fmt.Sprintf(format, args...)}
}

// nextWord splits off the first run of characters above the space.
func nextWord(text string) (word, rest string) {
	start := 0
	for start < len(text) && text[start] <= ' ' {
		start++
	}
	end := start
	for end < len(text) && text[end] > ' ' {
		end++
	}
	return text[start:end], text[end:]
}

// parseNumber also reads a decimal comma, which exporters write under some
// locales. None of our formats gives the comma another meaning.
func parseNumber(word string) (float64, error) {
	x, err := strconv.ParseFloat(word, 64)
	if err != nil {
		if x, err = strconv.ParseFloat(strings.Replace(word, ",", ".", 1), 64); err != nil {
			return 0, fmt.Errorf("expected a number, found %.40q", word)
		}
	}
	return x, nil
}

// nextVector splits off three numbers.
func nextVector(text string) (v spatial.Vec3, rest string, err error) {
	for k := range v {
		var word string
		word, text = nextWord(text)
		if v[k], err = parseNumber(word); err != nil {
			break
		}
	}
	return v, text, err
}

func decodeText(data []byte) (string, error) {
	return string(bytes.TrimPrefix(data, []byte("\xef\xbb\xbf"))), nil
}
