package sweep

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/tabular"
	"github.com/urdf2sim/urdf2sim/internal/wholefile"
)

var extensions = []string{".csv", ".parquet", ".png", ".svg"}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// CheckPath returns the error that [Journal.WriteFile] would give for a path's
// extension or folder.
func CheckPath(path string) error {
	if !slices.Contains(extensions, extension(path)) {
		return fmt.Errorf("%s: a sweep writes only %s", path, strings.Join(extensions, ", "))
	}
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return fmt.Errorf("%s: there is no folder %s", path, filepath.Dir(path))
	}
	return nil
}

// WriteFile writes all rows in the format of the extension, and replaces the file
// in one step. No row may be missing.
func (j *Journal) WriteFile(path string) error {
	write := map[string]wholefile.Content{
		".csv": j.WriteCSV, ".parquet": j.writeParquet,
		".png": func(w io.Writer) error { return j.plot(w, false) },
		".svg": func(w io.Writer) error { return j.plot(w, true) },
	}[extension(path)]
	return wholefile.Write(path, write)
}

// allColumns are those of the results.
func (s *Sweep) allColumns() []column {
	return slices.Concat([]column{{Name: "row"}}, s.columns, []column{{Name: "status", Text: true}, {Name: "message", Text: true}})
}

func (r *record) allCells() []string {
	return slices.Concat([]string{strconv.Itoa(r.Row)}, r.Cells, []string{r.Status, r.Message})
}

// WriteCSV writes a header and all rows. None may be missing.
func (j *Journal) WriteCSV(w io.Writer) error {
	out, columns := bufio.NewWriter(w), j.sweep.allColumns()
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = tabular.CSVField(c.Name)
	}
	_, _ = fmt.Fprintln(out, strings.Join(names, ",")) // out repeats the error later
	err := j.each(func(r *record) error {
		cells := r.allCells()
		for i, cell := range cells {
			if _, err := strconv.ParseFloat(cell, 64); err != nil {
				cells[i] = tabular.CSVField(cell)
			}
		}
		_, err := fmt.Fprintln(out, strings.Join(cells, ","))
		return err
	})
	if err != nil {
		return err
	}
	return out.Flush()
}

// Tally counts the rows that did not end well. None may be missing.
func (j *Journal) Tally() (failed int, first string, err error) {
	err = j.each(func(r *record) error {
		if r.Status != statusOK {
			if failed++; failed == 1 {
				first = fmt.Sprintf("row %d, %s: %s", r.Row, r.Status, r.Message)
			}
		}
		return nil
	})
	return failed, first, err
}
