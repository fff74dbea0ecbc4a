package wholefile

import (
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantFiles(t *testing.T, folder string, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	must(t, err)
	got := map[string]string{}
	for _, entry := range entries {
		data, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		must(t, err)
		got[entry.Name()] = string(data)
	}
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %v, want %v", got, want)
	}
}

func TestFailureLeavesTheOld(t *testing.T) {
	folder, full := t.TempDir(), errors.New("full")
	must(t, Write(filepath.Join(folder, "a"), Bytes([]byte("old"))))
	err := Write(filepath.Join(folder, "a"), func(w io.Writer) error {
		must(t, Bytes([]byte("half"))(w))
		return full
	})
	if !errors.Is(err, full) {
		t.Errorf("got the error %v", err)
	}
	wantFiles(t, folder, map[string]string{"a": "old"})
}

func TestLinksAndPermissionsStay(t *testing.T) {
	folder := t.TempDir()
	target, link := filepath.Join(folder, "target"), filepath.Join(folder, "link")
	must(t, os.WriteFile(target, nil, 0o600))
	if err := os.Symlink(target, link); err != nil {
		t.Skip(err)
	}
	mode := Permissions(target)
	must(t, Write(link, Bytes([]byte("through"))))
	wantFiles(t, folder, map[string]string{"link": "through", "target": "through"})
	if got := Permissions(target); got != mode {
		t.Errorf("the permissions went from %v to %v", mode, got)
	}
}

func TestAbandonedFilesAreClearedAway(t *testing.T) {
	folder := t.TempDir()
	killed, err := Stage(filepath.Join(folder, "a"), Bytes(nil))
	must(t, err)
	must(t, os.Chtimes(killed.temporary, time.Time{}, time.Now().Add(-time.Hour)))
	running, err := Stage(filepath.Join(folder, "b"), Bytes([]byte("b")))
	must(t, err)
	must(t, Write(filepath.Join(folder, "c"), Bytes([]byte("c"))))
	must(t, running.Commit())
	wantFiles(t, folder, map[string]string{"b": "b", "c": "c"})
}
