package signals

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/internal/textfile"
)

// LoadOptions say where a matrix is found.
type LoadOptions struct {
	// FS holds the file that Load reads; nil means the operating system's files.
	FS fs.FS
	// Name picks a matrix in a Modelica text or MAT file, such as "tab1" or, within
	// a struct, "maps.tab1". It may be empty if there is only one.
	Name string
}

// Load reads a matrix from a file, as Read does.
func Load(path string, o LoadOptions) (*Matrix, error) {
	var data []byte
	var err error
	if o.FS != nil {
		data, err = fs.ReadFile(o.FS, path)
	} else {
		data, err = os.ReadFile(path)
	}
	if err != nil {
		return nil, err
	}
	return parse(data, path, o.Name)
}

// Read reads a matrix in Modelica's text format, from a MAT file of version 4, 6
// or 7, or from CSV as spreadsheets save it. The content tells which. Errors
// begin with file and, where there is one, the line.
func Read(r io.Reader, file string, o LoadOptions) (*Matrix, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return parse(data, file, o.Name)
}

func parse(data []byte, file, name string) (*Matrix, error) {
	switch {
	case isMAT4(data) || isMAT5(data):
		return readMAT(data, file, name)
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, fmt.Errorf("%s: this is a workbook or an archive; save the sheet as CSV", file)
	}
	// The note on code pages is dropped: it bears on names only, and a name that
	// was misread matches nothing, which is an error.
	text, _, err := textfile.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w; a table must be CSV, Modelica text or a MAT file", file, err)
	}
	if regexp.MustCompile(`^\s*(#.*\s+)*(double|float)\s+[^\s(,;]+\s*\(`).MatchString(text) {
		return readModelicaText(text, file, name)
	}
	if name != "" {
		return nil, fmt.Errorf("%s: the table %q was asked for, but a CSV file holds one table without a name", file, name)
	}
	return readCSV(text, file)
}

// choose returns the index of the table wanted among the names in a file.
func choose(file, wanted string, names []string) (int, error) {
	quoted := make([]string, len(names))
	for i, name := range names {
		if name == wanted || wanted == "" && len(names) == 1 {
			return i, nil
		}
		quoted[i] = fmt.Sprintf("%q", name)
	}
	if len(quoted) > 10 {
		quoted = append(quoted[:10], "…")
	}
	switch list := strings.Join(quoted, ", "); {
	case len(names) == 0:
		return 0, fmt.Errorf("%s: the file holds no matrix of real numbers", file)
	case wanted == "":
		return 0, fmt.Errorf("%s: the file holds several tables (%s); name the one you want", file, list)
	default:
		return 0, fmt.Errorf("%s: there is no table %q, only %s%s", file, wanted, list, suggest.Hint(wanted, names))
	}
}
