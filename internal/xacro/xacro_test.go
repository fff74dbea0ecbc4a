package xacro

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/urdf2sim/urdf2sim/internal/xmltree"
)

var update = flag.Bool("update", false, "rewrite the expected files; the conformance tests check the same expansions with the xacro package")

func written(t testing.TB, node *xmltree.Node) string {
	t.Helper()
	var text strings.Builder
	if err := node.Write(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func parse(t testing.TB, text, name string) *xmltree.Node {
	t.Helper()
	document, err := xmltree.Parse(text, name)
	if err != nil {
		t.Fatal(err)
	}
	return document
}

// languageFiles returns the text of each file that shows a part of the language.
func languageFiles(t testing.TB) map[string]string {
	names, _ := fs.Glob(os.DirFS("."), "testdata/*.xacro")
	files := map[string]string{}
	for _, name := range names {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		files[name] = string(data)
	}
	if len(files) == 0 {
		t.Fatal("there are no files")
	}
	return files
}

func TestLanguage(t *testing.T) {
	t.Setenv("XACRO_TEST_SET", "from the environment")
	for name, text := range languageFiles(t) {
		for _, fsys := range []fs.FS{nil, os.DirFS(".")} {
			document := parse(t, text, name)
			before := written(t, document)
			expanded, _, err := Expand(document, Options{Path: name, FS: fsys, Args: map[string]string{"given": "arm"}})
			if err != nil {
				t.Fatal(err)
			}
			got, expected := written(t, expanded), strings.TrimSuffix(name, "xacro")+"expected"
			if *update {
				if err := os.WriteFile(expected, []byte(got), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			if want, _ := os.ReadFile(expected); got != string(want) {
				t.Errorf("%s gives\n%s", name, got)
			}
			if written(t, document) != before {
				t.Errorf("%s was changed", name)
			}
		}
	}
}

func files(namesAndTexts ...string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for i := 0; i < len(namesAndTexts); i += 2 {
		fsys[namesAndTexts[i]] = &fstest.MapFile{Data: []byte(namesAndTexts[i+1])}
	}
	return fsys
}

// expandBody expands a body that starts on line 2 of robot/main.xacro.
func expandBody(t testing.TB, body string, o Options, steps int) (*xmltree.Node, []xmltree.Error, error) {
	t.Helper()
	o.Path = "robot/main.xacro"
	if o.FS == nil {
		o.FS = files()
	}
	return expand(parse(t, "<robot>\n"+strings.ReplaceAll(body, "x:", "xacro:")+"</robot>", o.Path), o, steps)
}

func TestErrorsPointAtTheSource(t *testing.T) {
	fsys := files(
		"robot/parts.xacro", "<robot>\n\n<xacro:macro name='m' params='mass'>\n<link m='${mas}'/></xacro:macro></robot>",
		"robot/broken.xacro", "<robot>\n<link>\n</robot>",
		"robot/self.xacro", "<robot><xacro:include filename='self.xacro'/></robot>",
		"robot/bad.yaml", "a: 1\nb: [1\nc: 2\n",
		"robot/tag.yaml", "a: 1\nb: !!python/object/apply:os.system [ls]\n",
		"robot/deep.yaml", strings.Repeat("[", 100_000),
		"robot/wide.yaml", strings.Repeat("a: 1\n", 20_001),
		"robot/long.yaml", strings.Repeat("a", 50_000)+": ["+strings.Repeat("1,", 10_000)+"]",
		"robot/two.yaml", "a: 1\n---\nb: 2\n",
	)
	for body, want := range map[string]string{
		"<x:include filename='parts.xacro'/>\n<x:m mass='1'/>": `robot/parts.xacro:4: ${mas}: "mas" is not defined; did you mean "mass"? (from <xacro:m> at robot/main.xacro:3)`,
		"<x:include filename='parts.xacro'/>\n<x:m/>":          `robot/main.xacro:3: <xacro:m> lacks a value for mass`,
		"<x:include filename='parts.xacro'/><x:m mas='1'/>":    `:2: <xacro:m> has no parameter "mas"; did you mean "mass"?`,
		"<x:include filename='broken.xacro'/>":                 `robot/broken.xacro:3: found </robot>`,
		"<x:include filename='absent.xacro'/>":                 `:2: cannot read robot/absent.xacro: file does not exist`,
		"<x:include filename='../../../etc/passwd'/>":          `:2: cannot read etc/passwd: file does not exist`,
		"<x:include filename='$(find other)/a.xacro'/>":        `--package other=DIR`,
		"<x:include filename='self.xacro'/>":                   `does robot/self.xacro include itself?`,
		"<x:include/>":                                         `<xacro:include> lacks its attribute "filename"`,

		"<x:property name='a' value='${1/0}'/>\n<link b='${a}'/>":                           `:2: ${1/0}: division by zero`,
		"<x:property name='a' value='${b}'/><x:property name='b' value='${a}'/><l>${a}</l>": `the property "a" depends on itself`,
		"<x:property name='a-b' value='1'/>":                                                `"a-b" cannot name a property`,
		"<x:property name='a' value='1' default='2'/>":                                      `only one of value, default and remove`,
		"<x:propety name='a'/>":                                                             `there is no macro "propety"; did you mean "property"?`,
		"<x:macro name='m' params='*b'/><x:m/>":                                             `lacks an element for its block "*b"`,
		"<x:macro name='m'/><x:m><a/></x:m>":                                                `no block parameter left for <a>`,
		"<x:math.m/>":                                                                       `there is no namespace "math"`,
		"<x:insert_block name='b'/>":                                                        `there is no block "b"`,
		"<x:if value='maybe'/>":                                                             `"maybe", which is not true, false or a number`,
		"<x:element x:name='a b'/>":                                                         `"a b" is not a valid XML name`,

		"<a b='$(arg model)'/>":                                                                  `give it as model:=VALUE`,
		"<a b='$(env XACRO_TEST_UNSET)'/>":                                                       `"XACRO_TEST_UNSET" is not set`,
		"<a b='$(command ls)'/>":                                                                 `$(command ls): expected arg NAME`,
		"<a b='${1 + 1'/>":                                                                       `lacks its closing }`,
		`<a b="${xacro.fatal('too', 2, 'long')}"/>`:                                              `too 2 long`,
		`<a b="${xacro.load_yaml('bad.yaml')}"/>`:                                                `robot/bad.yaml:`,
		`<a b="${xacro.load_yaml('tag.yaml')}"/>`:                                                `robot/tag.yaml:2: the tag`,
		`<a b="${xacro.load_yaml('deep.yaml')}"/>`:                                               `nested more than 200 deep`,
		`<a b="${xacro.load_yaml('wide.yaml')}"/>`:                                               `more than 20000 keys`,
		`<a b="${xacro.load_yaml('long.yaml')}"/>`:                                               `keys are too long`,
		`<a b="${xacro.load_yaml('two.yaml')}"/>`:                                                `robot/two.yaml:3: a second document`,
		"<x:macro name='m'><x:m/></x:macro><x:m/>":                                               `macros are nested more than 20000 deep`,
		"<x:macro name='m'><a><x:m/></a></x:macro><x:m/>":                                        `elements are nested more than 256 deep`,
		"<x:property name='b'><x:insert_block name='b'/></x:property><x:insert_block name='b'/>": `nested more than 20000 deep`,
	} {
		_, _, err := expandBody(t, body, Options{FS: fsys}, maxSteps)
		if _, located := errors.AsType[*xmltree.Error](err); !located || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\n got %v\nwant %s", body, err, want)
		}
	}
}

func TestBombsRunOutOfSteps(t *testing.T) {
	doubling := func(first, next string) string {
		body := first
		for i := range 60 {
			body += strings.NewReplacer("THIS", fmt.Sprint("n", i+1), "LAST", fmt.Sprint("n", i)).Replace(next)
		}
		return body
	}
	fsys := files("robot/bomb.yaml", doubling("n0: &n0 [1]\n", "THIS: &THIS [*LAST, *LAST]\n"))
	for _, body := range []string{
		doubling("<x:macro name='n0'/>", "<x:macro name='THIS'><x:LAST/><x:LAST/></x:macro>") + "<x:n60/>",
		doubling("<x:property name='n0' value='ha'/>", "<x:property name='THIS' value='${LAST}${LAST}'/>") + "${n60}",
		"${xacro.load_yaml('bomb.yaml')}",
	} {
		if _, _, err := expandBody(t, body, Options{FS: fsys}, 1e6); err == nil || !strings.Contains(err.Error(), "steps, which is the limit") {
			t.Errorf("%.80s: got %v", body, err)
		}
	}
}

func TestStepsGrowInProportionToAChain(t *testing.T) {
	for _, links := range []int{100, 1000, 10_000} {
		body := fmt.Sprintf(`<x:property name="length" value="0.1"/><x:macro name="helper" params="length"/>
			<x:macro name="chain" params="n"><x:if value="${n}">
				<link name="l${n}" z="${length * pi}"/><x:helper length="1"/><x:chain n="${n - 1}"/><joint z="${e}"/>
			</x:if></x:macro><x:chain n="%d"/>`, links)
		expanded, _, err := expandBody(t, body, Options{}, 400*links)
		if err != nil {
			t.Fatal(err)
		}
		if got := len(expanded.Child("").Children); got != 2*links {
			t.Errorf("%d links give %d elements", links, got)
		}
	}
}

func TestNodesKeepTheirSourceLines(t *testing.T) {
	fsys := files("robot/parts/a.xacro", "<robot>\n<xacro:macro name='m'>\n<link/>\n<xacro:include filename='b.xacro'/></xacro:macro></robot>",
		"robot/parts/b.xacro", "<robot>\n\n\n\n<joint/></robot>")
	expanded, _, err := expandBody(t, "<x:include filename='parts/a.xacro'/><x:m/>\n<end/>", Options{FS: fsys}, maxSteps)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for node := range expanded.Child("").Elements("") {
		got = append(got, fmt.Sprintf("%s:%d", node.File, node.Line))
	}
	if want := "[robot/parts/a.xacro:3 robot/parts/b.xacro:5 robot/main.xacro:3]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestWhatROSRefusesButIsClear(t *testing.T) {
	fsys := files("renamed/urdf/parts.xacro", "<robot><part/></robot>")
	source := `<robot name="$(arg name)"><xacro:arg name="name" default="arm"/>
		<xacro:include filename="$(find arm)/urdf/parts.xacro"/>
		<mesh filename="file://$(find other)/a.stl" in="$(dirname) $(cwd)" b="${abs(-1)}"/></robot>`
	expanded, warnings, err := Expand(parse(t, source, "main"), Options{Path: "renamed/urdf/main", FS: fsys})
	if err != nil {
		t.Fatal(err)
	}
	want := "<robot name=\"arm\">\n  <part/>\n  <mesh filename=\"file://$(find other)/a.stl\" in=\"/renamed/urdf /\" b=\"1\"/>\n</robot>\n"
	if got := written(t, expanded.Child("")); got != want {
		t.Errorf("got\n%s", got)
	}
	if len(warnings) != 1 || !strings.Contains(warnings[0].Cause, "renamed/urdf/parts.xacro is used") {
		t.Errorf("got the warnings %v", warnings)
	}
}

func TestWarnings(t *testing.T) {
	body := `<x:arg name="ur_type" default="a"/>
		<x:macro name="m">${xacro.warning('heavy', 2.0)}</x:macro><x:m/><x:m/>
		<x:property name="a" value="1" scop="global"/>
		<x:include filename="*.none"/>`
	_, warnings, err := expandBody(t, body, Options{Args: map[string]string{"urtype": "b"}}, maxSteps)
	var got string
	for _, w := range warnings {
		got += fmt.Sprintf("%d: %s\n", w.Line, w.Cause)
	}
	want := `3: heavy 2.0
4: <xacro:property> has no attribute "scop", so it is ignored
5: no file matches "*.none"
1: the argument "urtype" is not used; did you mean "ur_type"?
`
	if err != nil || got != want {
		t.Errorf("got %v and\n%s", err, got)
	}
}

// Scopes remember where names are. A plain stack of maps must agree with them.
func TestScopesAgreeWithAStackOfMaps(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		var body, want strings.Builder
		stack := []map[string]int{{}}
		for step := range 80 {
			name, top := string(rune('a'+random.IntN(3))), len(stack)-1
			switch choice := random.IntN(10); {
			case choice < 2:
				body.WriteString("<x:macro name='m'>")
				stack = append(stack, map[string]int{})
			case choice == 2 && top > 0:
				body.WriteString("</x:macro><x:m/>")
				stack = stack[:top]
			case choice == 3:
				fmt.Fprintf(&body, "<x:property name='%s' remove='true'/>", name)
				for _, names := range stack {
					delete(names, name)
				}
			case choice < 7:
				where := random.IntN(min(3, top+2))
				fmt.Fprintf(&body, "<x:property name='%s' value='%d' scope='%s'/>", name, step, []string{"", "global", "parent"}[where])
				stack[[]int{top, 0, top - 1}[where]][name] = step
			default:
				fmt.Fprintf(&body, "${%s if '%[1]s' in python.vars() else -1}<b/>", name)
				value := -1
				for _, names := range stack {
					if v, ok := names[name]; ok {
						value = v
					}
				}
				fmt.Fprint(&want, value)
			}
		}
		body.WriteString(strings.Repeat("</x:macro><x:m/>", len(stack)-1))
		expanded, _, err := expandBody(t, body.String(), Options{}, maxSteps)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.TrimSpace(expanded.Child("").Content()); got != want.String() {
			t.Fatalf("seed %d: got %s, want %s", seed, got, want.String())
		}
	}
}

func fuzzFiles(t testing.TB) fstest.MapFS {
	fsys := fstest.MapFS{}
	for _, name := range []string{"package.xml", "config/arm.yaml", "parts/wheel.xml", "parts/spokes.xml", "parts/extra_1.xml"} {
		data, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		fsys["robot/"+name] = &fstest.MapFile{Data: data}
	}
	return fsys
}

func FuzzExpand(f *testing.F) {
	for _, text := range languageFiles(f) {
		f.Add(text)
		for line := range strings.Lines(text) {
			f.Add("<r>" + line + "</r>")
		}
	}
	fsys := fuzzFiles(f)
	f.Setenv("XACRO_TEST_SET", "set")
	f.Fuzz(func(t *testing.T, text string) {
		document, err := xmltree.Parse(text, "main")
		if err != nil {
			return
		}
		expanded, _, err := expand(document, Options{Path: "robot/main", FS: fsys, Args: map[string]string{"given": "1"}}, 300_000)
		if fault, located := errors.AsType[*xmltree.Error](err); err != nil && (!located || fault.Line == 0) {
			t.Fatalf("an error without a line: %v", err)
		}
		if err == nil {
			written(t, expanded)
		}
	})
}

func FuzzYAML(f *testing.F) {
	seed := string(fuzzFiles(f)["robot/config/arm.yaml"].Data)
	f.Add(seed)
	for line := range strings.Lines(seed) {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, _, err := expandBody(t, "${xacro.load_yaml('a.yaml')}", Options{FS: files("robot/a.yaml", text)}, 300_000)
		if err != nil && !strings.Contains(err.Error(), "a.yaml") && !strings.Contains(err.Error(), "which is the limit") {
			t.Fatalf("an error without the file's name: %v", err)
		}
	})
}
