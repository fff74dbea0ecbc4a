//go:build conformance

package conformance

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/tabular"
	"github.com/urdf2sim/urdf2sim/signals"
)

type signalsCase struct {
	Name, File         string
	Order              int
	Rows, Inputs, Want [][]float64
}

func signalsCheck(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func signalsPeer(t *testing.T, args ...string) (cases []signalsCase) {
	t.Helper()
	signalsCheck(t, json.Unmarshal(python(t, "scipy_signals.py", args...), &cases))
	if len(cases) == 0 {
		t.Fatal("the peer gave no cases")
	}
	return cases
}

func signalsNear(t *testing.T, what string, got, want []float64) {
	t.Helper()
	for k := range want {
		if !(math.Abs(got[k]-want[k]) <= 1e-11*(1+math.Abs(want[k]))) {
			t.Fatalf("%s: got %v, want %v", what, got, want)
		}
	}
}

// signalsLookup gives the value of a table of one or two inputs, and the derivatives of the former.
func signalsLookup(t *testing.T, rows [][]float64, o signals.TableOptions, u ...float64) []float64 {
	t.Helper()
	if len(u) == 2 {
		table, err := signals.NewTable2D(&signals.Matrix{Rows: rows}, o)
		signalsCheck(t, err)
		value, _, _ := table.Lookup(u[0], u[1])
		return []float64{value}
	}
	table, err := signals.NewTable(&signals.Matrix{Rows: rows}, 1, o)
	signalsCheck(t, err)
	value, first, second := table.Lookup(u[0])
	return []float64{value, first, second}
}

func TestSignalsTablesMatchSciPy(t *testing.T) {
	for _, c := range signalsPeer(t, "tables") {
		o := signals.TableOptions{Interpolation: signals.Interpolation(c.Name), Extrapolation: signals.LastSlope}
		for i, u := range c.Inputs {
			signalsNear(t, c.Name, signalsLookup(t, c.Rows, o, u...), c.Want[i])
		}
	}
}

func TestSignalsFiltersMatchSciPy(t *testing.T) {
	for _, c := range signalsPeer(t, "filters") {
		input, err := signals.NewTable(&signals.Matrix{Rows: c.Rows}, 1, signals.TableOptions{})
		signalsCheck(t, err)
		newFilter := signals.Butterworth
		if c.Name == "damped" {
			newFilter = signals.CriticallyDamped
		}
		filter, err := newFilter(input, signals.FilterOptions{Order: c.Order, TimeConstant: 1})
		signalsCheck(t, err)
		for i, row := range c.Rows {
			value, _ := filter.At(row[0])
			signalsNear(t, fmt.Sprint(c.Name, c.Order), []float64{value}, c.Want[i])
		}
	}
}

func TestSignalsReadSciPyMATFiles(t *testing.T) {
	for _, c := range signalsPeer(t, "write", t.TempDir()) {
		m, err := signals.Load(c.File, signals.LoadOptions{Name: c.Name})
		signalsCheck(t, err)
		if !reflect.DeepEqual(m.Rows, c.Rows) {
			t.Errorf("%s in %s: got %v, want %v", c.Name, c.File, m.Rows, c.Rows)
		}
	}
}

// signalsResultFile writes ours.mat, with time² and −time from 0 to 5 s.
func signalsResultFile(t *testing.T, folder string) string {
	t.Helper()
	file, err := os.Create(filepath.Join(folder, "ours.mat"))
	signalsCheck(t, err)
	w := tabular.NewMAT(file, []tabular.Column{{Name: "time", Unit: "s"}, {Name: "elbow_joint.tau", Unit: "N·m"}, {Name: "a.a", Unit: "rad/s²"}})
	for i := range 5121 {
		time := float64(i) / 1024
		signalsCheck(t, w.Write([]float64{time, time * time, -time}))
	}
	signalsCheck(t, errors.Join(w.Close(), file.Close()))
	return file.Name()
}

func TestSignalsDyMatReadsOurResults(t *testing.T) {
	got := map[string][]float64{}
	for _, c := range signalsPeer(t, "dymat", signalsResultFile(t, t.TempDir())) {
		got[c.Name] = c.Rows[len(c.Rows)-1]
	}
	if want := map[string][]float64{"elbow_joint.tau [N.m]": {5, 25}, "a.a [rad/s2]": {5, -5}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func signalsOpenModelica(t *testing.T, folder, script string) string {
	t.Helper()
	signalsCheck(t, os.WriteFile(filepath.Join(folder, "run.mos"), []byte(script), 0o666))
	needOMC(t)
	command := exec.CommandContext(t.Context(), "omc", "run.mos")
	command.Dir = folder
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return string(output)
}

func TestSignalsOpenModelicaReadsOurResults(t *testing.T) {
	folder := t.TempDir()
	signalsResultFile(t, folder)
	got := signalsOpenModelica(t, folder, `val(elbow_joint.tau, 1.5, "ours.mat"); val(a.a, 5, "ours.mat"); readSimulationResultSize("ours.mat");`)
	if got != "2.25\n-5.0\n5121\n" {
		t.Errorf("got\n%s", got)
	}
}

func TestSignalsTablesMatchModelica(t *testing.T) {
	smoothness := []string{"LinearSegments", "ConstantSegments", "ContinuousDerivative",
		"ModifiedContinuousDerivative", "MonotoneContinuousDerivative1", "MonotoneContinuousDerivative2"}
	interpolations := []signals.Interpolation{signals.Linear, signals.ConstantSegments, signals.Akima,
		signals.ModifiedAkima, signals.FritschButland, signals.Steffen}
	extrapolations := map[signals.Extrapolation]string{signals.Hold: "HoldLastPoint", signals.LastSlope: "LastTwoPoints", signals.Periodic: "Periodic"}

	random, rows, literal := rand.New(rand.NewPCG(1, 1)), [][]float64{{-2, -1, 0.3, 1, 2.5}}, "-2,-1,0.3,1,2.5"
	for _, u := range []float64{-1.5, -0.2, 0.4, 1.9, 2.3} {
		rows = append(rows, []float64{u, random.NormFloat64(), random.NormFloat64(), random.NormFloat64(), random.NormFloat64()})
		literal += ";" + strings.Join(strings.Fields(strings.Trim(fmt.Sprint(rows[len(rows)-1]), "[]")), ",")
	}
	model, options := "model M Real u1 = 4*sin(7*time + 0.1); Real u2 = 4*cos(23*time);\n", map[string]signals.TableOptions{}
	for i, in := range interpolations {
		for out, outName := range extrapolations {
			for _, block := range []string{"1Ds %s(u = u1, columns = {2}", "2Ds %s(u1 = u1, u2 = u2"}[:2-i/3] {
				name := fmt.Sprint("t", block[:1], outName, i)
				options[name] = signals.TableOptions{Interpolation: in, Extrapolation: out}
				model += fmt.Sprintf("Modelica.Blocks.Tables.CombiTable"+block+", table = [%s], smoothness = Modelica.Blocks.Types.Smoothness.%s,"+
					" extrapolation = Modelica.Blocks.Types.Extrapolation.%s);\n", name, literal, smoothness[i], outName)
			}
		}
	}
	folder := t.TempDir()
	log := signalsOpenModelica(t, folder, `loadModel(Modelica); loadString("`+model+`end M;"); simulate(M, cflags = "-O0"); getErrorString();`)
	result, err := signals.Load(filepath.Join(folder, "M_res.mat"), signals.LoadOptions{})
	if err != nil || len(result.Rows) < 500 {
		t.Fatalf("%v\n%s", err, log)
	}
	for name, o := range options {
		inputs, output := []string{"u1"}, name+".y[1]"
		if name[1] == '2' {
			inputs, output = []string{"u1", "u2"}, name+".y"
		}
		for _, row := range result.Rows {
			var values []float64
			for _, variable := range append(inputs, output) {
				column, err := result.Column(variable)
				signalsCheck(t, err)
				values = append(values, row[column])
			}
			signalsNear(t, name, signalsLookup(t, rows, o, values[:len(inputs)]...), values[len(inputs):])
		}
	}
}
