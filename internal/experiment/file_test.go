package experiment

import (
	"encoding/json"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/urdf2sim/urdf2sim/internal/yamlfile"
	"github.com/urdf2sim/urdf2sim/sim"
)

func TestSchemaIsCurrent(t *testing.T) {
	if readText(t, "../../docs/scenario.schema.json") != string(Schema()) {
		t.Error("run: go run ./cmd/urdf2sim sim --schema > docs/scenario.schema.json")
	}
}

func TestEveryKeyIsDocumented(t *testing.T) {
	docs := readText(t, "../../docs/scenarios.md") + readText(t, "../../docs/sweeps.md")
	var visit func(value any)
	visit = func(value any) {
		list, _ := value.([]any)
		object, _ := value.(map[string]any)
		properties, _ := object["properties"].(map[string]any)
		for key := range properties {
			if !strings.Contains(docs, "`"+key+"`") {
				t.Errorf("the docs do not name the key %s", key)
			}
		}
		for _, inner := range list {
			visit(inner)
		}
		for inner := range maps.Values(object) {
			visit(inner)
		}
	}
	var schema any
	if err := json.Unmarshal(Schema(), &schema); err != nil {
		t.Fatal(err)
	}
	visit(schema)

	for _, block := range regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllStringSubmatch(docs, -1) {
		if _, err := read([]byte("version: 1\n"+strings.TrimPrefix(block[1], "version: 1\n")), "docs", Options{}); err != nil {
			t.Errorf("%s\n%v", block[1], err)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const text = "version: 1\nname: Bär\nbodies:\n  b:\n    sphere: 0.5 # m\n    xyz: [0, 0, −2]\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	for name, saved := range map[string]string{
		"byte-order mark": "\ufeff" + text, "CRLF": strings.ReplaceAll(text, "\n", "\r\n"), "UTF-16": utf16, "markers": "---\n" + text + "...\n",
		"no-break spaces": strings.ReplaceAll(strings.ReplaceAll(text, ": ", ":\u00a0"), "  ", "\u00a0 "),
		"Windows-1252":    strings.NewReplacer("ä", "\xe4", "−", "-").Replace(text),
		"JSON":            `{"version": 1, "name": "B\u00e4r", "bodies": {"b": {"sphere": 0.5, "xyz": [0, 0, -2]}}}`,
	} {
		file, err := read([]byte(saved), "s.yaml", Options{})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		run, err := file.Build()
		if err != nil || run.Options.Pose["b"][2] != -2 || file.Document.Get("name").Text != "Bär" {
			t.Errorf("%s gives %v, %v", name, file.Document, err)
		}
	}
}

func TestVariantsReadNoFileAgain(t *testing.T) {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS(filepath.Dir(sample))); err != nil {
		t.Fatal(err)
	}
	const text = "version: 1\nrobot: {file: arm.xacro, stationary: true}\nbodies: {b: {mesh: wedge.obj, rpy: [0, 3, 0]}}\ndrives: {elbow: {position: {table: tables.txt}}}"
	file, err := read([]byte(text), filepath.Join(folder, "s.yaml"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, mass := range []string{"1", "2"} {
		run, err := file.Build(Setting{"bodies.b.mass", new(yamlfile.Node).Scalar(mass)})
		if err != nil {
			t.Fatal(err)
		}
		s, err := run.Start()
		if err != nil || len(s.Warnings()) > 0 {
			t.Fatal(err, s.Warnings())
		}
		near(t, "the height of the wedge on its tip", s.Row(nil)[slices.IndexFunc(s.Columns(), func(c sim.Column) bool { return c.Name == "b.z" })], -math.Cos(3), 2e-4)
		if err := os.RemoveAll(folder); err != nil {
			t.Fatal(err)
		}
	}
}
