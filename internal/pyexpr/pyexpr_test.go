package pyexpr

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
)

type names map[string]Value

func (n names) Lookup(name string) (Value, bool, error) {
	v, found := n[name]
	return v, found, nil
}

func (n names) Names() []string { return slices.Sorted(maps.Keys(n)) }

func globals() names {
	all := names(Builtins())
	maps.Copy(all, Math())
	return all
}

func evalRepr(source string, globals names) (string, error) {
	m := NewMachine(1_000_000)
	v, err := m.Eval(source, globals)
	if text, isText := v.(string); isText {
		return quote(text), nil
	} else if err != nil {
		return "", err
	}
	return m.Str(v)
}

// recorded returns the expressions, and their results, that the conformance
// tests check with Python.
func recorded(t testing.TB) [][2]string {
	data, err := os.ReadFile("testdata/expressions.txt")
	if err != nil {
		t.Fatal(err)
	}
	var cases [][2]string
	for line := range strings.Lines(string(data)) {
		if source, want, ok := strings.Cut(strings.TrimSpace(line), " => "); ok && line[0] != '#' {
			cases = append(cases, [2]string{source, want})
		}
	}
	return cases
}

func TestResultsArePythons(t *testing.T) {
	for _, c := range recorded(t) {
		got, err := evalRepr(c[0], globals())
		if err != nil {
			got = "error"
		}
		if got != c[1] {
			t.Errorf("%s\n got %s (%v)\nwant %s", c[0], got, err, c[1])
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for source, want := range map[string]string{
		"radian(1)":                                `"radian" is not defined; did you mean "radians"?`,
		"'0.1 ' / 2":                               "cannot apply / to the text '0.1 ' and int",
		"dict(mass=1).mas":                         `there is no key 'mas'; did you mean "mass"?`,
		"[1, 2][-3]":                               "the index -3 is out of range for 2 items",
		"sqrt(-1)":                                 "sqrt has no finite real result for [-1]",
		"().__class__":                             "two underscores",
		"__import__('os')":                         "two underscores",
		"open('f', 'w')":                           `"open" is not defined`,
		"'{0.__class__}'.format(1)":                "has no attribute",
		"9 ** 9 ** 9":                              "more than 4096 bits",
		"1 << 10 ** 9":                             "more than 4096 bits",
		"factorial(10 ** 9)":                       "more than 4096 bits",
		"(lambda f: f(f))(lambda f: f(f))":         "nested more than 1000 deep",
		"(lambda x: x.append(x) or str(x))([])":    "nested more than 1000 deep",
		strings.Repeat("(", 5000):                  "nested more than 100 deep",
		strings.Repeat("-", 5000) + "1":            "nested more than 100 deep",
		"[1" + strings.Repeat(" for x in y", 5000): "nested more than 100 deep",
	} {
		if _, err := evalRepr(source, globals()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60s: got %v, want %q", source, err, want)
		}
	}
}

func TestBudgetComesBeforeMemory(t *testing.T) {
	for _, source := range []string{
		"'a' * 10 ** 12",
		"[0] * 10 ** 12",
		"range(10 ** 18)",
		"'a'.ljust(10 ** 12)",
		"'%*d' % (10 ** 12, 1)",
		"('a' * 10 ** 5).replace('a', 'b' * 10 ** 5)",
		"('a' * 10 ** 5).join(['b'] * 10 ** 5)",
		"('{0}' * 10 ** 4).format('a' * 10 ** 5)",
		"[0 for a in range(999) for b in range(999) for c in range(999)]",
		"str((lambda f: f(f, 60))(lambda f, n: [f(f, n - 1)] * 2 if n else 0))",
	} {
		if _, err := evalRepr(source, globals()); !errors.Is(err, ErrBudget) {
			t.Errorf("%s: got %v", source, err)
		}
	}
}

func TestArithmeticLaws(t *testing.T) {
	random, all := rand.New(rand.NewPCG(1, 2)), globals()
	for range 300 {
		all["x"] = random.NormFloat64() * math.Pow(10, float64(random.IntN(40)-20))
		all["t"] = 3*random.Float64() - 1.5
		all["a"], all["b"] = newInt(random.IntN(2001)-1000), newInt((1+random.IntN(50))*(1-2*random.IntN(2)))
		for _, law := range []string{
			"float(str(x)) == x == float('%.17g' % x)",
			"a == a // b * b + a % b and 0 <= (a % b) / b < 1",
			"divmod(float(a), b) == divmod(a, b)",
			"round(t, 3) == float('%.3f' % t)",
			"isclose(atan(tan(t)), t, rel_tol=1e-15) and isclose(sin(t) ** 2 + cos(t) ** 2, 1, rel_tol=1e-15)",
			"isclose(exp(log(abs(x))), abs(x), rel_tol=1e-14) and isclose(abs(x) ** 0.5, sqrt(abs(x)), rel_tol=3e-16)",
		} {
			if got, err := evalRepr(law, all); got != "True" {
				t.Fatalf("%s is %s (%v) for %s", law, got, err, fmt.Sprint(all["x"], all["t"], all["a"], all["b"]))
			}
		}
	}
}

func FuzzEval(f *testing.F) {
	for _, c := range recorded(f) {
		f.Add(c[0])
	}
	all := globals()
	f.Fuzz(func(t *testing.T, source string) {
		first, err := evalRepr(source, all)
		if again, _ := evalRepr(source, all); err == nil && again != first {
			t.Errorf("got %s, then %s", first, again)
		}
	})
}
