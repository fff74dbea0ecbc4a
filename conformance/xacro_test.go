//go:build conformance

package conformance

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/pyexpr"
	"github.com/urdf2sim/urdf2sim/internal/xacro"
	"github.com/urdf2sim/urdf2sim/internal/xmltree"
)

type xacroJob struct {
	Path           string
	Args, Packages map[string]string
}

func TestXacroLanguageMatchesPeer(t *testing.T) {
	t.Setenv("XACRO_TEST_SET", "from the environment")
	dir, err := filepath.Abs("../internal/xacro/testdata")
	if err != nil {
		t.Fatal(err)
	}
	var jobs []xacroJob
	for _, file := range xacroGlob(t, dir, "*.xacro") {
		jobs = append(jobs, xacroJob{file, map[string]string{"given": "arm"}, map[string]string{"language": dir}})
	}
	xacroCompare(t, jobs)
}

func xacroGlob(t *testing.T, dir, pattern string) []string {
	t.Helper()
	files, _ := filepath.Glob(filepath.Join(dir, pattern))
	if len(files) == 0 {
		t.Fatalf("nothing in %s matches %s", dir, pattern)
	}
	return files
}

// xacroCompare wants the same elements, attributes and words, digit
// for digit. We find packages on our own.
func xacroCompare(t *testing.T, jobs []xacroJob) {
	t.Helper()
	request, err := json.Marshal(jobs)
	if err != nil {
		t.Fatal(err)
	}
	var peer []struct{ XML, Error string }
	if err := json.Unmarshal(python(t, "xacro_expand.py", string(request)), &peer); err != nil {
		t.Fatal(err)
	}
	lines := 0
	for i, job := range jobs {
		source, err := os.ReadFile(job.Path)
		if err != nil {
			t.Fatal(err)
		}
		expanded, _, err := xacro.Expand(xacroParse(t, string(source), job.Path), xacro.Options{Path: job.Path, Args: job.Args})
		if err != nil || peer[i].Error != "" {
			t.Errorf("%s %v: our error is %v, and the peer's %q", job.Path, job.Args, err, peer[i].Error)
			continue
		}
		got, want := xacroOutline(expanded.Child("")), xacroOutline(xacroParse(t, peer[i].XML, "peer").Child(""))
		for k := range min(len(got), len(want)) {
			if got[k] != want[k] {
				t.Errorf("%s %v:\n got %s\nwant %s", job.Path, job.Args, got[k], want[k])
				break
			}
		}
		if len(got) != len(want) {
			t.Errorf("%s %v: got %d nodes, want %d", job.Path, job.Args, len(got), len(want))
		}
		lines += len(want)
	}
	t.Logf("compared %d tags and texts in %d expansions", lines, len(jobs))
}

func xacroParse(t *testing.T, text, name string) *xmltree.Node {
	t.Helper()
	document, err := xmltree.Parse(strings.ReplaceAll(text, "\r\n", "\n"), name)
	if err != nil {
		t.Fatal(err)
	}
	return document
}

// xacroOutline lists an element's tag, its words and its children, without comments.
func xacroOutline(element *xmltree.Node) []string {
	attributes := map[string]string{}
	for _, a := range element.Attrs {
		attributes[a.Name] = a.Value
	}
	outline := []string{fmt.Sprintf("<%s %q> %q", element.Name, attributes, strings.Fields(element.Content()))}
	for child := range element.Elements("") {
		outline = append(outline, xacroOutline(child)...)
	}
	return append(outline, "</"+element.Name+">")
}

type xacroNames map[string]pyexpr.Value

func (n xacroNames) Lookup(name string) (pyexpr.Value, bool, error) {
	return n[name], n[name] != nil, nil
}
func (n xacroNames) Names() []string { return nil }

func TestXacroExpressionsMatchPython(t *testing.T) {
	recorded, err := os.ReadFile("../internal/pyexpr/testdata/expressions.txt")
	if err != nil {
		t.Fatal(err)
	}
	var sources []string
	for _, match := range regexp.MustCompile(`(?m)^([^#\n].*) => `).FindAllSubmatch(recorded, -1) {
		sources = append(sources, string(match[1]))
	}
	random := rand.New(rand.NewPCG(7, 7))
	for range 20000 {
		sources = append(sources, xacroRandomExpression(random, 3))
	}
	if different := xacroDifferences(t, sources); len(different) > 0 {
		t.Errorf("%d of %d differ:\n%s", len(different), len(sources), strings.Join(different[:min(20, len(different))], "\n"))
	}
}

// Ours are correctly rounded, and so are nearly all of the C library's.
func TestXacroElementaryFunctionsMatchPython(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	var sources []string
	for _, form := range []string{"sin(%g)", "cos(%g)", "tan(%g)", "asin(%g / 7)", "acos(%g / 7)", "atan(%g)", "atan2(0.3, %g)", "exp(%g)", "log(abs(%g))", "1.7 ** %g", "(%g) ** 3"} {
		for range 1000 {
			sources = append(sources, fmt.Sprintf(form, 14*random.Float64()-7))
		}
	}
	different := xacroDifferences(t, sources)
	t.Logf("%d of %d differ", len(different), len(sources))
	if len(different) > len(sources)/200 {
		t.Error(strings.Join(different[:20], "\n"))
	}
}

func xacroDifferences(t *testing.T, sources []string) (different []string) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "expressions.txt")
	if err := os.WriteFile(file, []byte(strings.Join(sources, "\n")), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PYTHONUTF8", "1")
	peer := slices.Collect(strings.Lines(string(python(t, "python_eval.py", file))))
	names := xacroNames(pyexpr.Builtins())
	maps.Copy(names, pyexpr.Math())
	for i, source := range sources {
		got, err := pyexpr.NewMachine(1e7).Eval("repr(("+source+"\n))", names)
		if err != nil {
			got = "error"
		}
		if want := strings.TrimSpace(peer[i]); got != want {
			different = append(different, fmt.Sprintf("%s: got %v (%v), want %s", source, got, err, want))
		}
	}
	return different
}

func xacroRandomExpression(random *rand.Rand, depth int) string {
	oneOf := func(choices string) string {
		all := strings.Split(choices, ";")
		return all[random.IntN(len(all))]
	}
	if depth == 0 || random.IntN(5) == 0 {
		if random.IntN(8) == 0 {
			return oneOf("'ab';'';'1.5';[1, 2];();None")
		}
		return oneOf("0;1;2;3;7;12;True;False;0.0;0.1;0.5;2.5;1e-5;0.375;3.0;9.99;pi")
	}
	form := oneOf("@ + @;@ - @;@ * @;@ / @;@ // @;@ % @;(@ + @);(@ * @);(@ / @);-@;(not @);(@ < @ <= @);(@ == @);(@ != @);(@ and @);(@ or @);" +
		"(@ if @ else @);(@) ** 2;abs(@);int(@);float(@);round(@);round(@, 2);min(@, @);max(@, @);floor(@);sqrt(@);radians(@);degrees(@);" +
		"len(str(@));('%.3g' % (@,));('%+08.2f' % (@,));'{:.4}'.format(float(@));[@, @][-1];'abcdef'[int(@):int(@)];(int(@) & int(@))")
	for strings.Contains(form, "@") {
		form = strings.Replace(form, "@", xacroRandomExpression(random, depth-1), 1)
	}
	return form
}
