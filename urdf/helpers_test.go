package urdf

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// failer is a *testing.T or a *rapid.T.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func sampleText(t testing.TB) string {
	t.Helper()
	data, err := os.ReadFile("testdata/everything.urdf")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func readText(text string) (*Robot, error) { return Read(strings.NewReader(text), "r.urdf", Options{}) }

func mustRead(t failer, text string) *Robot {
	t.Helper()
	robot, err := readText(text)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return robot
}

func written(t failer, robot *Robot) string {
	t.Helper()
	var text bytes.Buffer
	if err := robot.Write(&text); err != nil {
		t.Fatalf("Write: %v", err)
	}
	return text.String()
}

// twoLinks wraps the inside of a link "b", and of the joint "j" that carries it.
func twoLinks(link, jointType, joint string) string {
	return fmt.Sprintf(`<robot name="r">
<link name="a"/>
<link name="b">%s</link>
<joint name="j" type="%s"><parent link="a"/><child link="b"/>%s</joint>
</robot>`, link, jointType, joint)
}

// facts lists every value of a robot that does not tell where it came from.
func facts(robot *Robot) []string {
	loops := slices.Clone(robot.Loops)
	slices.SortStableFunc(loops, func(a, b Loop) int { return strings.Compare(a.Name, b.Name) })
	var list []string
	var visit func(path string, v reflect.Value)
	visit = func(path string, v reflect.Value) {
		switch v.Kind() {
		case reflect.Struct:
			for field, value := range v.Fields() {
				if field.IsExported() && !slices.Contains([]string{"File", "Line", "Source", "Warnings"}, field.Name) {
					visit(path+"."+field.Name, value)
				}
			}
		case reflect.Slice, reflect.Array:
			for i := range v.Len() {
				visit(fmt.Sprintf("%s[%d]", path, i), v.Index(i))
			}
		case reflect.Pointer:
			if !v.IsNil() {
				visit(path, v.Elem())
			}
		case reflect.Float64:
			list = append(list, fmt.Sprintf("%s = %v", path, v.Float()+0))
		default:
			list = append(list, fmt.Sprintf("%s = %q", path, v.String()))
		}
	}
	visit("", reflect.ValueOf(Robot{Name: robot.Name, Links: robot.Links, Joints: robot.Joints, Loops: loops}))
	return list
}

func assertSame(t failer, got, want *Robot) {
	t.Helper()
	a, b := append(facts(got), "the end"), append(facts(want), "the end")
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			t.Fatalf("got %s, want %s", a[i], b[i])
		}
	}
}

func assertEqual[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		a, _ := json.Marshal(got)
		b, _ := json.Marshal(want)
		t.Errorf("%s: got %v %s, want %v %s", what, got, a, want, b)
	}
}

func assertContains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%s", part, text)
		}
	}
}
