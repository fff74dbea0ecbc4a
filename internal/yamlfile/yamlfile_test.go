package yamlfile

import (
	"strings"
	"testing"
)

type testRoot struct {
	Parts Map[testPart] `key:"parts"`
	Axis  [3]float64    `key:"axis"`
}

type testPart struct {
	File  string    `key:"file,short" either:"data"`
	Rows  []float64 `key:"rows,short" either:"data"`
	Scale float64   `key:"scale"`
}

func parse(t *testing.T, text string) *Node {
	t.Helper()
	node, err := Parse(text, "f")
	if err != nil {
		t.Fatal(err)
	}
	return node
}

func TestSet(t *testing.T) {
	const text = "{parts: {a: &a {scale: 1}, b: *a, c.d: x.csv, e: [1, 2]}}"
	document := parse(t, text)
	before := document.String()
	for path, want := range map[string]string{
		"parts.a.scale":     "a: {scale: 9}, b: {scale: 1}", // not through the alias
		"parts.c.d.scale":   "c.d: {file: x.csv, scale: 9}",
		`parts."n.ew".file`: "n.ew: {file: 9}",
		"parts.e.1":         "e: [1, 9]",
		"parts.e.file":      "e: {file: 9}", // in place of its rival
		"axis.2":            "axis: [0, 0, 9]",
		"axis.3":            `"3" is no position in a list of 3 values`,
		"parts.a.scael":     `unknown key "scael"; did you mean "scale"?`,
		"parts.a.scale.x":   `a single value has no part "x"`,
	} {
		var got string
		if changed, err := Set[testRoot](document, path, document.Scalar("9")); err != nil {
			got = err.Error()
		} else {
			got = changed.String()
		}
		if !strings.Contains(got, want) || document.String() != before {
			t.Errorf("%s gives %s, want %s; the original is now %s", path, got, want, document)
		}
	}
}

func TestOwnKeysOverruleMergedOnes(t *testing.T) {
	if got := parse(t, "a: &a {x: 1, y: 2}\nb: &b {y: 3, z: 4}\nc: {x: 5, <<: [*a, *b]}").Get("c").String(); got != "{y: 2, z: 4, x: 5}" {
		t.Error(got)
	}
}

func TestStringGivesTheNodeBack(t *testing.T) {
	for _, text := range []string{"", " a", "a: b", "*", "null", "-1.5", "- x", "two\nlines", "[1]", "15 deg"} {
		list := &Node{Kind: List, Values: []*Node{new(Node).Scalar(text)}}
		if back := parse(t, list.String()).Values[0]; back.Kind != Scalar || back.Text != text {
			t.Errorf("%q comes back as %s", text, back)
		}
	}
}
