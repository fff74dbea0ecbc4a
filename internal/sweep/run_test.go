package sweep

import (
	"bytes"
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/parquet-go/parquet-go"

	"github.com/urdf2sim/urdf2sim/internal/kernel"
)

const masses = slider + "  vary: {bodies.s.mass: {from: 1, to: 2, count: 301}}\n  measures: [final(s.q)]"

func TestMeasuresMatchClosedForms(t *testing.T) {
	s := must(open(t, slider+`  vary: {drives.s.torque: [-4, 8]}
  measures: [final(s.q), peak(s.q), min(s.v), max(s.v), mean(s.v), rms(s.v), peak(s.v), rms(*.tau)]`))
	j, _ := compute(t, s, t.TempDir(), Whole)
	for _, row := range table(t, j)[1:] {
		a := number(row[1]) / 2
		for i, want := range []float64{a / 2, math.Abs(a / 2), min(a, 0), max(a, 0), a / 2, math.Abs(a) / math.Sqrt(3), math.Abs(a), math.Abs(2 * a)} {
			if got := number(row[2+i]); !(math.Abs(got-want) < 1e-3) { // the trapezoids of rms are off by 4e-4
				t.Errorf("row %s: %s is %g, want %g", row[0], s.columns[1+i].Name, got, want)
			}
		}
	}
}

func TestPeakTorqueIsSeenBetweenOutputTimes(t *testing.T) {
	j, _ := compute(t, must(open(t, slider+`  vary: {drives.s.torque: [{table: {rows: [[0, 0], [0.005, 9], [0.01, 0], [1, 0]], interpolation: constant}}]}
  measures: [peak(s.tau), max(s.tau)]`)), t.TempDir(), Whole)
	if row := table(t, j)[1]; row[2] != "9" || row[3] != "0" {
		t.Error(row)
	}
}

func TestRowsEqualSingleRunsBitForBit(t *testing.T) {
	s := must(open(t, `version: 1
robot: {file: builtin:quadruped, xyz: [0, 0, 0.45]}
time: 0.3
sweep:
  samples: 7
  vary: {contact.friction: [0.1, 0.5, 1], links.trunk.mass: {uniform: [3, 9]}, robot.rpy.0: {normal: {mean: 0, deviation: 5 deg}}}
  measures: [final(*)]`))
	j, notes := compute(t, s, t.TempDir(), Whole)
	if want := "on the vector path, " + kernel.Widest().String() + "\n"; kernel.Widest().Lanes() > 1 && notes != want {
		t.Errorf("the notes are %q", notes)
	}
	for i, cells := range table(t, j)[1:] {
		run, alone, err := s.start(i + 1)
		if err = errors.Join(err, alone.Run(t.Context(), run.Duration, run.Interval, nil)); err != nil {
			t.Fatal(err)
		}
		for k, want := range alone.Row(nil) {
			if number(cells[4+k]) != want {
				t.Fatalf("row %d: %s is %s, and alone %v", i+1, s.columns[3+k].Name, cells[4+k], want)
			}
		}
	}
}

func TestNotesSayWhyLanesAreNotShared(t *testing.T) {
	for vary, want := range map[string]string{
		"tolerance: [1e-6, 1e-7]":              "not on the vector path: an adaptive step",
		"bodies.s.xyz: [[0, 0, 1], [0, 0, 2]]": "they differ in what is compiled in",
		"time: [1, 2]":                         "the same time and interval",
	} {
		_, notes := compute(t, must(open(t, slider+"  vary: {"+vary+"}")), t.TempDir(), Whole)
		if !strings.Contains(notes, want) && !strings.Contains(notes, "has one lane") {
			t.Errorf("%s gives %q", vary, notes)
		}
	}
}

func TestBadRowsDoNotDisturbTheOthers(t *testing.T) {
	s := must(open(t, slider+"  vary: {bodies.s.mass: [-1, 1e-300, 1e10], drives.s.torque: [1e10], name: ['=1+1']}\n  measures: [final(s.v)]"))
	j, _ := compute(t, s, t.TempDir(), Whole)
	rows := table(t, j)
	if want := []string{"1", "-1", "1e+10", "'=1+1", "", "invalid", "s.yaml:7: bodies.s.mass: -1 is less than 0, the least that is allowed"}; !slices.Equal(rows[1], want) {
		t.Errorf("%q", rows[1])
	}
	if rows[2][5] != "diverged" || rows[3][5] != "ok" || math.Abs(number(rows[3][4])-1) > 1e-9 {
		t.Errorf("%q", rows[2:])
	}
	apart := t.TempDir()
	for i := range 3 {
		compute(t, s, apart, Shard{i + 1, 3})
	}
	if got := csvText(t, must(s.OpenJournal(apart))); got != csvText(t, j) {
		t.Errorf("one by one they give\n%s", got)
	}
}

func recordsIn(folder string) (count int) {
	for _, path := range must(filepath.Glob(filepath.Join(folder, "*"+journalExtension))) {
		count += bytes.Count(must(os.ReadFile(path)), []byte(`"status":"ok"}`+"\n"))
	}
	return count
}

func TestAnyDivisionOfWorkGivesTheSameBytes(t *testing.T) {
	s := must(open(t, masses))
	whole, _ := compute(t, s, t.TempDir(), Whole)
	for name, prepare := range map[string]func(folder string){
		"shards of two sizes": func(folder string) {
			for _, shard := range []Shard{{3, 3}, {2, 7}, {1, 2}, {999, 1000}} {
				compute(t, s, folder, shard)
			}
		},
		"interrupted": func(folder string) {
			ctx, stop := context.WithCancel(t.Context())
			defer stop()
			j := must(s.OpenJournal(folder))
			err := j.Run(ctx, Whole, Observer{Note: func(string) {}, Progress: func(share float64) {
				if share > 0.5 {
					stop()
				}
			}})
			if !errors.Is(err, context.Canceled) || recordsIn(folder) == 0 {
				t.Errorf("%d rows are kept after %v", recordsIn(folder), err)
			}
		},
		"torn, and with files that have no header": func(folder string) {
			j, _ := compute(t, s, folder, Shard{1, 2})
			text := string(must(os.ReadFile(j.files[0])))
			write(t, j.files[0], text[:len(text)-20]+"\x00\x00")
			write(t, filepath.Join(folder, "a.rows"), "")
			write(t, filepath.Join(folder, "b.rows"), text[:30])
		},
	} {
		folder := t.TempDir()
		prepare(folder)
		if j, _ := compute(t, s, folder, Whole); csvText(t, j) != csvText(t, whole) || recordsIn(folder) != s.Rows {
			t.Errorf("%s: the result differs, or %d rows were computed", name, recordsIn(folder))
		}
	}

	folder := t.TempDir()
	var both sync.WaitGroup
	for range 2 {
		both.Go(func() { compute(t, s, folder, Whole) })
	}
	both.Wait()
	if csvText(t, must(s.OpenJournal(folder))) != csvText(t, whole) {
		t.Error("two runs at once give another result")
	}
}

func TestChangedLineIsComputedAgain(t *testing.T) {
	j, _ := compute(t, must(open(t, masses)), t.TempDir(), Shard{1, 30})
	write(t, j.files[0], strings.Replace(string(must(os.ReadFile(j.files[0]))), `["1",`, `["7",`, 1))
	if err := j.Refresh(); err != nil || j.has(1) || !j.has(2) {
		t.Error(err, j.has(1), j.has(2))
	}
}

func TestJournalIsTiedToScenarioAndFiles(t *testing.T) {
	const text = `version: 1
robot: {file: r.xacro, stationary: true}
drives: {j: {position: {table: a.csv}}}
time: 0
sweep: {vary: {drives.j.position.table: [a.csv, b.csv]}}
`
	files := map[string]string{
		"s.yaml": text, "a.csv": "0,0\n1,7\n", "b.csv": "0,0\n2,7\n", "m.obj": "v 0 0 0\nv 7 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n",
		"r.xacro": `<robot name="r" xmlns:xacro="http://www.ros.org/wiki/xacro"><link name="a"/><xacro:include filename="i.xacro"/>
			<link name="b"><collision><geometry><mesh filename="m.obj"/></geometry></collision></link></robot>`,
		"i.xacro": `<robot><joint name="j" type="continuous"><parent link="a"/><child link="b"/><origin xyz="7 0 0"/></joint></robot>`,
	}
	digest := func(name, old, changed string) string {
		folder := t.TempDir()
		for other, content := range files {
			if other == name {
				content = strings.Replace(content, old, changed, 1)
			}
			write(t, filepath.Join(folder, other), content)
		}
		return must(openFile(filepath.Join(folder, "s.yaml"))).digest
	}
	want := digest("", "", "")
	if digest("s.yaml", "time: 0", "outputs: [x.csv]\ntime:   0 # s") != want {
		t.Error("the folder, the outputs or the layout count")
	}
	if digest("s.yaml", "time: 0", "time: 1") == want {
		t.Error("a value does not count")
	}
	for _, name := range []string{"a.csv", "b.csv", "m.obj", "i.xacro"} {
		if digest(name, "7", "8") == want {
			t.Errorf("%s does not count", name)
		}
	}
}

func TestFormat1StillOpens(t *testing.T) {
	const saved = "testdata/format1/"
	s := must(openFile(saved + "push.yaml"))
	j := must(s.OpenJournal(saved + "push.journal"))
	if got := csvText(t, j); got != string(must(os.ReadFile(saved+"push.csv"))) {
		t.Errorf("the saved journal gives\n%s", got)
	}
	fresh, _ := compute(t, s, t.TempDir(), Whole)
	for i, row := range table(t, fresh) {
		if want := table(t, j)[i]; !slices.Equal(row[:4], want[:4]) || row[6] != want[6] {
			t.Errorf("row %d is now %q, and was %q", i, row, want)
		}
	}

	written := filepath.Join(t.TempDir(), "push.parquet")
	if err := j.WriteFile(written); err != nil {
		t.Fatal(err)
	}
	type row struct {
		Row    int64    `parquet:"row,optional"`
		Preset string   `parquet:"preset,optional"`
		Final  *float64 `parquet:"final(s.q),optional"`
		Status string   `parquet:"status,optional"`
	}
	for _, path := range []string{saved + "push.parquet", written} {
		rows := must(parquet.ReadFile[row](path))
		for i, want := range table(t, j)[1:] {
			final := ""
			if rows[i].Final != nil {
				final = formatNumber(*rows[i].Final)
			}
			if rows[i].Row != int64(i+1) || rows[i].Preset != want[2] || final != want[4] || rows[i].Status != want[6] {
				t.Errorf("%s has %+v, want %q", path, rows[i], want)
			}
		}
	}
}

func TestNewerJournalIsRefused(t *testing.T) {
	folder := t.TempDir()
	write(t, filepath.Join(folder, "a.rows"), string(appendLine(nil, header{journalFormat, 2, ""})))
	if _, err := must(open(t, masses)).OpenJournal(folder); err == nil || !strings.Contains(err.Error(), "has format version 2") {
		t.Error(err)
	}
}
