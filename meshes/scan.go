package meshes

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/xmltree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// errorAt returns a fault at a line of a text file, which readFile will name.
func errorAt(line int, format string, args ...any) error {
	return &xmltree.Error{Line: line, Cause: fmt.Sprintf(format, args...)}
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

// parseNumbers reads a list that is separated by white space.
func parseNumbers(text string) ([]float64, error) {
	var numbers []float64
	for word, rest := nextWord(text); word != ""; word, rest = nextWord(rest) {
		x, err := parseNumber(word)
		if err != nil {
			return nil, err
		}
		numbers = append(numbers, x)
	}
	return numbers, nil
}

// newColor clips the channels into [0, 1]; NaN becomes 1.
func newColor(red, green, blue, alpha float64) *[4]float64 {
	color := [4]float64{red, green, blue, alpha}
	for i, x := range color {
		if color[i] = max(x, 0); !(x <= 1) {
			color[i] = 1
		}
	}
	return &color
}
