// Package promise checks, in tests, that what a release offered is still there.
package promise

import (
	"os"
	"slices"
	"strings"
	"testing"
)

// Keep compares what the product now offers, one item a line, with a record. An
// item that is gone breaks the promise. A new one must be added to the record,
// which URDF2SIM_RECORD=1 does; nothing ever takes one out.
func Keep(t *testing.T, record string, offered []string) {
	t.Helper()
	text, err := os.ReadFile(record)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, item := range promised {
		if !slices.Contains(offered, item) {
			t.Errorf("released, but gone or changed: %s", item)
		}
	}
	added := slices.DeleteFunc(slices.Clone(offered), func(item string) bool { return slices.Contains(promised, item) })
	if os.Getenv("URDF2SIM_RECORD") == "" {
		for _, item := range added {
			t.Errorf("new; to promise it for good, run this test with URDF2SIM_RECORD=1: %s", item)
		}
		return
	}
	all := slices.Compact(slices.Sorted(slices.Values(append(promised, added...))))
	if err := os.WriteFile(record, []byte(strings.Join(all, "\n")+"\n"), 0o666); err != nil {
		t.Fatal(err)
	}
}
