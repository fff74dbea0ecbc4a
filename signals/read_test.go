package signals

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/urdf2sim/urdf2sim/internal/tabular"
)

var wantRows = [][]float64{{0, 0.5, -1}, {1.25, 1500, 2}}

func read(text, name string) (*Matrix, error) {
	return Read(strings.NewReader(text), "f", LoadOptions{Name: name})
}

func checkRows(t *testing.T, what string, m *Matrix, err error) {
	t.Helper()
	if err != nil {
		t.Errorf("%s: %v", what, err)
	} else if !reflect.DeepEqual(m.Rows, wantRows) {
		t.Errorf("%s: got %v", what, m.Rows)
	}
}

func pack(order binary.ByteOrder, values ...any) (b []byte) {
	for _, value := range values {
		b = must(binary.Append(b, order, value))
	}
	return b
}

var csvForms = map[string]string{
	"plain":          "time,a,b\n0,0.5,-1\n1.25,1500,2\n",
	"blanks":         " time , a , b\n0, 0.5, −1 \n 1.25,\t1.5E+03, +2",
	"semicolons":     "\uFEFFtime;a;b\r\n0;0,5;-1\r\n1,25;1.500,0;2\r\n",
	"with points":    "time;a;b\n0;0.5;-1\n1.25;1'500;2\n",
	"tabs":           "time\ta\tb\n0\t0,5\t-1\n1,25\t1\u00a0500\t2\n",
	"aligned":        "  time    a    b\n  0     0.5   -1\n  1.25  1500   2\n",
	"quoted":         "\"time\",\"a\",\"b\"\n\"0\",\"0,5\",\"-1\"\n\"1,25\",\"1500\",\"2\"\n",
	"thousands":      "time,a,b\n0,.5,-1\n1.25,\"1,500.00\",2\n",
	"title":          "sep=;\nPath 3; made in 2024, again;\n2024\n;;\ntime;a;b\n;;\n0;0,5;-1\n\n1,25;1500;2\n;;\n",
	"margins":        ",,,,\n,time,a,b,\n,0,0.5,-1,\n,1.25,1500,2,\n",
	"numpy":          "# made by a script\n# time,a,b\n0,0.5,-1\n# a remark, or two\n1.25,1500,2\n",
	"bare remark":    "time,a,b\n#\n0,0.5,-1\n1.25,1500,2\n",
	"numpy, aligned": "# time a b\n0 0.5 -1\n1.25 1500 2\n",
	"UTF-16":         string(pack(binary.LittleEndian, utf16.Encode([]rune("\uFEFFtime\ta\tb\r\n0\t0.5\t-1\r\n1.25\t1500\t2\r\n")))),
}

func TestCSVAsPeopleSaveIt(t *testing.T) {
	for form, text := range csvForms {
		m, err := read(text, "")
		checkRows(t, form, m, err)
		if err == nil && !slices.Equal(m.Header, []string{"time", "a", "b"}) {
			t.Errorf("%s: the header is %q", form, m.Header)
		}
	}
}

func TestCSVForTwoDimensions(t *testing.T) {
	for _, text := range []string{
		"0,1,2\n1,1,3\n2,2,4\n", ",1,2\n1,1,3\n2,2,4\n", "Map\nspeed \\ load;1,0;2,0\n1;1;3\n2;2;4\n", ",,1,2\n,1,1,3\n,2,2,4\n",
	} {
		value, _, _ := must(NewTable2D(must(read(text, "")), TableOptions{})).Lookup(2, 1.5)
		near(t, text, value, 3, 0)
	}
}

const modelicaText = `#1
double other(1,2) # a remark
 1 2
float tab1 (2, 3)
 0, 0.5; -1 1.25 # rows may run on

	1.5e3 +2.
`

func TestModelicaText(t *testing.T) {
	m, err := Load("tables/a.txt", LoadOptions{Name: "tab1", FS: fstest.MapFS{"tables/a.txt": {Data: []byte(modelicaText)}}})
	checkRows(t, "tab1", m, err)
	_, err = read(modelicaText, "")
	wantError(t, err, `several tables ("other", "tab1")`)
	_, err = read(modelicaText, "Tab1")
	wantError(t, err, `did you mean "tab1"`)
}

func TestFaultsNameTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"":                                  "f: the file has no row of numbers",
		"PK\x03\x04":                        "save the sheet as CSV",
		"a\x00\x00\x01\x02":                 "binary data",
		"time,a\n0,1\n\n0,2":                "f:4: column 1 must increase",
		"time,a\n0,1\n1,NaN":                "f:3: column 2 is NaN",
		"time,a\nO,1\n1,2":                  `f:2: column 1 ("time"): "O" is not a number`,
		"time,a\nO,l\n1,2":                  `f:2: column 1 ("time"): "O" is not a number`,
		"time,a,b\n0,,1\n1,2,3":             `f:2: column 2 ("a"): the cell is empty`,
		"time,a,b\n,1,1\n1,2,3":             `f:2: column 1 ("time"): the cell is empty`,
		"time,a\n0\n1,2":                    `f:2: column 2 ("a"): the cell is empty`,
		"time,a\n0,1\n#DIV/0!,2":            `f:3: column 1 ("time"): "#DIV/0!" is not`,
		"time,a\n###,1\n1,2":                `f:2: column 1 ("time"): "###" is not`,
		"time,a\n0,x\n1,y":                  "f:1: column 2 holds no numbers",
		"time,a\n0,1\n1,2,5":                "f:3: the row has 3 cells, but line 1 has 2; decimal commas",
		"time,a\n0,0,1,5\n1,0,2,5":          "f:2: the row has 4 cells",
		"time,a\n0,1\nTotal,1":              `f:3: column 1 ("time"): "Total" is not`,
		"time;a\n0;1,5\n1;2.5":              `f:3: "2.5" and "1,5" in line 2 differ`,
		"time;a\n0;1\n1;1.234":              `f:3: "1.234" may have a decimal mark or`,
		"time,a\n0,1\n1,\"1,234\"":          `f:3: "1,234" may have a decimal mark or`,
		"time,a\n0,1\n1,1_0":                `"1_0" is not a number`,
		"#1\ndouble t(2,2)\n0 1\n1":         `f:2: table "t": 2 rows of 2 values are declared, but 3`,
		"#1\ndouble t(1,2)\n0 1\n1":         `f:4: table "t": there are more values`,
		"#1\ndouble t(2,2)\n0 1\n1 x":       `f:4: table "t": "x" is not`,
		"#1\ndouble t(2,2)\n0 1\n\n-1 1":    `f:5: table "t": column 1 must increase`,
		"#1\ndouble t(2)\n":                 `f:2: "double t(2)" is not of the form`,
		"#1\nfloat t(0,0)\ndouble t(1,1) 1": "also declared in line 2",
	} {
		m, err := read(text, "")
		if err == nil {
			_, err = NewTable(m, 1, TableOptions{})
		}
		wantError(t, err, want)
	}
}

var columnMajor = []float64{0, 1.25, 0.5, 1500, -1, 2}

func mat4File(order binary.ByteOrder) []byte {
	code := int32(0)
	if order == binary.BigEndian {
		code = 1000
	}
	return pack(order, []int32{code + 51, 1, 2, 0, 2}, []byte("s\x00hi"), []int32{code, 2, 3, 0, 4}, []byte("tab\x00"), columnMajor)
}

// mat5File holds a struct s with the field tab.
func mat5File(order binary.ByteOrder, compress bool) []byte {
	element := func(kind matType, values ...any) []byte {
		body := pack(order, values...)
		return pack(order, kind, uint32(len(body)), body, make([]byte, -len(body)&7))
	}
	array := func(class, rows, columns uint32, name string, rest ...any) []byte {
		return element(matMatrix, element(matUint32, class, uint32(0)), element(matInt32, rows, columns), element(matInt8, []byte(name)), pack(order, rest...))
	}
	body := array(2, 1, 1, "s", 4<<16|matInt32, int32(4), element(matInt8, []byte("tab\x00")), array(6, 2, 3, "", element(matDouble, columnMajor)))
	if compress {
		var packed bytes.Buffer
		w := zlib.NewWriter(&packed)
		must(w.Write(body))
		must(0, w.Close())
		body = pack(order, matCompressed, uint32(packed.Len()), packed.Bytes())
	}
	return pack(order, bytes.Repeat([]byte(" "), 124), uint16(0x100), uint16('M'<<8|'I'), body)
}

func TestMAT(t *testing.T) {
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		for version, file := range map[string][]byte{"4": mat4File(order), "6": mat5File(order, false), "7": mat5File(order, true)} {
			m, err := read(string(file), "")
			checkRows(t, version, m, err)
			_, err = read(string(file), "s")
			wantError(t, err, `the variable "s" is `)
			_, err = read(string(file[:len(file)-9]), "")
			wantError(t, err, "damaged or cut short")
		}
	}
	m, err := read(string(mat5File(binary.LittleEndian, true)), "s.tab")
	checkRows(t, "s.tab", m, err)
	_, err = read(strings.Repeat(" ", 124)+"\x00\x02IM", "")
	wantError(t, err, "version 7.3")
}

func TestColumnByName(t *testing.T) {
	m := &Matrix{Header: []string{"Time [s]", "ab", "AB", "Force (N)"}}
	for name, want := range map[string]int{"time": 0, "AB": 2, "force": 3, "Force (N)": 3} {
		if got, err := m.Column(name); got != want || err != nil {
			t.Errorf("%q is column %d: %v", name, got, err)
		}
	}
	_, err := m.Column("Ab")
	wantError(t, err, "columns 2 and 3 both match")
	_, err = m.Column("forse")
	wantError(t, err, `did you mean "Force"`)
}

var testJoints = []string{"elbow", "wrist", "-2", "Knee", "knee"}

func TestJointTargets(t *testing.T) {
	for text, joint := range map[string]int{
		"time,wrist\n0,0\n2,2":                              1,
		"TIME,Wrist\n0,0\n2,2":                              1,
		"time,knee\n0,0\n2,2":                               4,
		"step;time;wrist;note\nhome;0;0\nup;2,0;2;slowly":   1,
		"#time,wrist\n-,-\n0,0\n#1,5\n2,2":                  1,
		"time,-2\n0,0\n2,2":                                 2,
		",elbow,t\n0,0,0\n1,2,2":                            0,
		"Time [ms],elbow (mm)\n0,0\n2000,2000":              0,
		"time,elbow\nms,[cm]\n0,0\n2000,200":                0,
		"time,elbow [°]\n0,0\n3.14159265359,180":            0,
		"time,'-2.q,'-2.v,a.x,energy\n0,0,0,0,0\n2,2,9,9,9": 2,
	} {
		targets, err := JointTargets(must(read(text, "")), testJoints, TableOptions{})
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		for i, target := range targets {
			if (target != nil) != (i == joint) {
				t.Fatalf("%q: joint %d has the target %v", text, i, target)
			}
		}
		near(t, text, valueAt(targets[joint], 1), 1, 1e-12)
	}
	targets := must(JointTargets(&Matrix{Rows: wantRows}, []string{"a", "b"}, TableOptions{}))
	near(t, "second joint without a header", valueAt(targets[1], 0), -1, 0)

	for text, want := range map[string]string{
		"Title\ntime,elbo\n0,0":   `f:2: column 2: there is no joint "elbo" to drive; did you mean "elbow"?`,
		"time,elbo.q\n0,0":        `no joint "elbo"`,
		"time,KNEE\n0,0":          `could be the joint "Knee" or "knee"`,
		"time,elbow,Elbow\n0,0,0": "columns 2 and 3 are both",
		"Zeit,elbow\n0,0":         `if "Zeit" is the time`,
		"wrist,elbow\n0,0":        `no column is named "time"`,
		"time,elbow [rev]\n0,0":   `the unit "rev" is not known`,
		"0,0":                     "all 5 joints in order",
	} {
		_, err := JointTargets(must(read(text, "")), testJoints, TableOptions{})
		wantError(t, err, want)
	}
}

// exercise checks what must hold of any matrix that was read without an error.
func exercise(t *testing.T, m *Matrix, err error) {
	if err != nil {
		if !strings.HasPrefix(err.Error(), "f:") {
			t.Fatalf("the error does not name the file: %v", err)
		}
		return
	}
	for _, row := range m.Rows {
		if len(row) != len(m.Rows[0]) || m.Header != nil && len(row) != len(m.Header) {
			t.Fatalf("ragged: %q %v", m.Header, m.Rows)
		}
	}
	o := TableOptions{Interpolation: interpolations[len(m.Rows)%6], Extrapolation: Periodic}
	made, _ := JointTargets(m, testJoints, o)
	if table, err := NewTable(m, 1, o); err == nil {
		made = append(made, table)
	}
	if table, err := NewTable2D(m, o); err == nil {
		made = append(made, table.Along(Constant(1), Constant(1)))
	}
	for _, s := range made {
		for _, time := range []float64{-1, 0.5, 1e300, math.NaN()} {
			if s != nil {
				if s.At(time); NextBreak(s, time) <= time {
					t.Fatalf("the next break is not after %g", time)
				}
			}
		}
	}
}

func FuzzCSV(f *testing.F) {
	for _, text := range csvForms {
		f.Add(text)
	}
	f.Add("time,elbow.q,wrist\ns,deg,m\n0,1,2\n1,2,3\n3,3,4\n")
	f.Fuzz(func(t *testing.T, text string) {
		m, err := read(text, "")
		exercise(t, m, err)
	})
}

func FuzzModelicaText(f *testing.F) {
	f.Add(modelicaText, "tab1")
	f.Fuzz(func(t *testing.T, text, name string) {
		m, err := readModelicaText(text, "f", name)
		exercise(t, m, err)
	})
}

func FuzzMAT(f *testing.F) {
	f.Add(mat4File(binary.BigEndian))
	f.Add(mat5File(binary.LittleEndian, false))
	f.Add(mat5File(binary.BigEndian, true))
	f.Add(resultFile())
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := readMAT(data, "f", "")
		exercise(t, m, err)
	})
}

type memoryFile []byte

func (f *memoryFile) WriteAt(b []byte, offset int64) (int, error) {
	*f = append(*f, make([]byte, max(int(offset)+len(b)-len(*f), 0))...)
	return copy((*f)[offset:], b), nil
}

func resultFile() []byte {
	var file memoryFile
	w := tabular.NewMAT(&file, []tabular.Column{{Name: "time"}, {Name: "elbow.q"}, {Name: "energy"}})
	must(0, errors.Join(w.Write(wantRows[0]), w.Write(wantRows[1]), w.Close()))
	return file
}

func TestOurOwnMATResultsAreRead(t *testing.T) {
	m, err := read(string(resultFile()), "")
	checkRows(t, "result", m, err)
	near(t, "elbow", valueAt(must(JointTargets(m, testJoints, TableOptions{}))[0], 0), 0.5, 0)
}
