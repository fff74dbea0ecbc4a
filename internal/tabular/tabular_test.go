package tabular

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"testing"

	"github.com/parquet-go/parquet-go"
)

var testColumns = []Column{{"time", "s"}, {"z,\"b\".tau", "N·m"}, {"a.q", "rad"}}

func randomRows(n int) [][]float64 {
	random := rand.New(rand.NewPCG(1, 2))
	rows := make([][]float64, n)
	for i := range rows {
		rows[i] = []float64{float64(i) / 40, math.Ldexp(random.NormFloat64(), random.IntN(2000)-1000), random.NormFloat64()}
	}
	return rows
}

func writeAll(t *testing.T, w Writer, rows [][]float64) {
	t.Helper()
	for _, row := range rows {
		if err := w.Write(row); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
}

func TestCSVRoundTrips(t *testing.T) {
	var file bytes.Buffer
	rows := randomRows(5000)
	writeAll(t, NewCSV(&file, testColumns), rows)
	records, err := csv.NewReader(&file).ReadAll()
	if err != nil || len(records) != len(rows)+1 || records[0][1] != testColumns[1].Name {
		t.Fatalf("%d records, error %v", len(records), err)
	}
	for i, record := range records[1:] {
		for j, field := range record {
			if x, err := strconv.ParseFloat(field, 64); err != nil || x != rows[i][j] {
				t.Fatalf("%v came back as %s", rows[i][j], field)
			}
		}
	}
}

func TestCSVFieldStaysText(t *testing.T) {
	for text, want := range map[string]string{
		"left-knee_2.q": "left-knee_2.q",
		"épaule.q":      "épaule.q",
		"=1+1":          "'=1+1",
		"-a":            "'-a",
		" @a":           "' @a",
		"a;+b":          `"a;'+b"`,
		`"=a`:           `"'""=a"`,
		"\t=a\n\x1b":    `\t=a\n\x1b`,
	} {
		if got := CSVField(text); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestParquetKeepsOrderUnitsAndValues(t *testing.T) {
	for _, n := range []int{0, 1, 400_000} {
		var file bytes.Buffer
		rows := randomRows(n)
		w, err := NewParquet(&file, testColumns)
		if err != nil {
			t.Fatal(err)
		}
		writeAll(t, w, rows)
		read, err := parquet.OpenFile(bytes.NewReader(file.Bytes()), int64(file.Len()))
		if err != nil || read.NumRows() != int64(n) {
			t.Fatalf("%d rows: %v", n, err)
		}
		for i, field := range read.Schema().Fields() {
			if field.Name() != testColumns[i].Name {
				t.Errorf("column %d is %q", i, field.Name())
			}
		}
		if units, _ := read.Lookup("units"); units != `{"a.q":"rad","time":"s","z,\"b\".tau":"N·m"}` {
			t.Errorf("units are %s", units)
		}
		reader, got := parquet.NewReader(read), make([]parquet.Row, 1)
		for _, want := range rows {
			if _, err := reader.ReadRows(got); err != nil && !errors.Is(err, io.EOF) {
				t.Fatal(err)
			}
			if !slices.EqualFunc(got[0], want, func(v parquet.Value, x float64) bool { return v.Double() == x }) {
				t.Fatalf("got %v, want %v", got[0], want)
			}
		}
	}
	if _, err := NewParquet(io.Discard, []Column{{Name: "a"}, {Name: "a"}}); err == nil {
		t.Error("took one name twice")
	}
}

// sink is a file that holds nothing, and fails if err is set.
type sink struct{ err error }

func (s sink) Write(b []byte) (int, error)            { return len(b), s.err }
func (s sink) WriteAt(b []byte, _ int64) (int, error) { return len(b), s.err }

func fileWriters(t *testing.T, file sink, columns []Column) map[string]Writer {
	p, err := NewParquet(file, columns)
	if err != nil {
		t.Fatal(err)
	}
	return map[string]Writer{"csv": NewCSV(file, columns), "mat": NewMAT(file, columns), "parquet": p}
}

func TestWriteErrorsAreReported(t *testing.T) {
	full := errors.New("disk full")
	for name, w := range fileWriters(t, sink{full}, testColumns) {
		if err := errors.Join(w.Write([]float64{0, 1, 2}), w.Close()); !errors.Is(err, full) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestMemoryDoesNotGrowWithRows(t *testing.T) {
	writers := fileWriters(t, sink{}, testColumns)
	writers["thinner"] = NewThinner(testColumns, 1000)
	row := make([]float64, 3)
	for name, w := range writers {
		heapAfter := func(rows int) int64 {
			for i := range rows {
				row[0], row[1] = float64(i), float64(i%1000)
				if err := w.Write(row); err != nil {
					t.Fatal(err)
				}
			}
			var stats runtime.MemStats
			runtime.GC()
			runtime.GC() // the second empties pools
			runtime.ReadMemStats(&stats)
			return int64(stats.HeapAlloc)
		}
		const group = rowGroupValues / 3
		if before := heapAfter(group + 1); heapAfter(2*group)-before > 1<<20 {
			t.Errorf("%s grows", name)
		}
	}
}

func TestThinnerKeepsPeaksAndTheirTimes(t *testing.T) {
	for _, n := range []int{1, 2, 99, 100, 101, 12_345} {
		rows, thinner := randomRows(n), NewThinner(testColumns, 100)
		writeAll(t, thinner, rows)
		times, values := thinner.Series(2)
		if len(times) > 102 || len(times) < min(n, 50) || n <= 100 && len(times) != n || !slices.IsSorted(times) {
			t.Fatalf("%d rows give the times %v", n, times)
		}
		for i, time := range times {
			if want := rows[int(math.Round(time*40))][2]; values[i] != want {
				t.Fatalf("at %g s it has %g, want %g", time, values[i], want)
			}
		}
		// A row that is the extreme of its surroundings must be there.
		reach := n/25 + 1
		for i, row := range rows {
			around := rows[max(i-reach, 0):min(i+reach, n)]
			higher := slices.ContainsFunc(around, func(r []float64) bool { return r[2] > row[2] })
			lower := slices.ContainsFunc(around, func(r []float64) bool { return r[2] < row[2] })
			if (!higher || !lower || i == 0 || i == n-1) && !slices.Contains(times, row[0]) {
				t.Fatalf("%d rows: the peak at %g s is lost", n, row[0])
			}
		}
	}
}
