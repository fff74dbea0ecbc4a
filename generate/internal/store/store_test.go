package store

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
	"time"

	"github.com/urdf2sim/urdf2sim/internal/wholefile"
)

var (
	before = map[string]string{"a": "old a", "sub/b": "old b", "gone": "old", "mine/notes": "the user's"}
	after  = map[string]string{"a": "new a", "sub/b": "new b", "new/c": "new c", "mine/notes": "the user's"}
	change = Change{Write: map[string][]byte{"a": []byte("new a"), "sub/b": []byte("new b"), "new/c": []byte("new c")}, Remove: []string{"gone"}}
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func oldPackage(t *testing.T) string {
	files, folder := fstest.MapFS{}, filepath.Join(t.TempDir(), "P")
	for name, text := range before {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	must(t, os.CopyFS(folder, files))
	return folder
}

func contents(t *testing.T, folder string) map[string]string {
	t.Helper()
	files := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			data, failure := os.ReadFile(filepath.Join(folder, name))
			files[name], err = string(data), failure
		}
		return err
	}))
	return files
}

func wantAlone(t *testing.T, folder string) {
	t.Helper()
	if entries, _ := os.ReadDir(filepath.Dir(folder)); len(entries) != 1 {
		t.Errorf("left behind: %v", entries)
	}
}

// A kill leaves the disk as it is at that instant. So at every step the disk is
// copied, and the copy is treated as the next run would treat it.
func TestEveryInstantShowsOldOrNew(t *testing.T) {
	refuse := func(_, _ string) error { return errors.ErrUnsupported }
	for name, method := range map[string]func(a, b string) error{"exchange": exchangeFolders, "renames": refuse} {
		t.Run(name, func(t *testing.T) {
			folder, olds, news := oldPackage(t), 0, 0
			oneStep := method(t.TempDir(), t.TempDir()) == nil
			exchange, checkpoint = method, func() {
				killed := filepath.Join(t.TempDir(), "P")
				must(t, os.CopyFS(filepath.Dir(killed), os.DirFS(filepath.Dir(folder))))
				if oneStep && !exists(killed) {
					t.Error("the package is missing")
				}
				must(t, Recover(killed))
				switch got := contents(t, killed); {
				case maps.Equal(got, before):
					olds++
				case maps.Equal(got, after):
					news++
				default:
					t.Errorf("a mix: %v", got)
				}
				wantAlone(t, killed)
			}
			defer func() { exchange, checkpoint = exchangeFolders, func() {} }()
			must(t, Replace(folder, change))
			if got := contents(t, folder); !maps.Equal(got, after) || olds == 0 || news == 0 {
				t.Errorf("got %v after %d old and %d new instants", got, olds, news)
			}
			wantAlone(t, folder)
		})
	}
}

func TestFolderKeepsItsIdentity(t *testing.T) {
	folder := oldPackage(t)
	must(t, os.Chmod(filepath.Join(folder, "a"), 0o600))
	mode := wholefile.Permissions(filepath.Join(folder, "a"))
	was, err := os.Stat(folder)
	must(t, err)
	os.SameFile(was, was) // Windows reads a file's identity on first use
	must(t, Replace(folder, change))
	is, err := os.Stat(folder)
	must(t, err)
	if got := wholefile.Permissions(filepath.Join(folder, "a")); !os.SameFile(was, is) || got != mode {
		t.Errorf("same folder: %v; permissions %v, want %v", os.SameFile(was, is), got, mode)
	}
}

func TestFailureLeavesTheOld(t *testing.T) {
	for _, path := range []string{"mine", "sub/b/below", "../outside"} {
		folder := oldPackage(t)
		err := Replace(folder, Change{Write: map[string][]byte{"a": nil, path: nil}, Remove: []string{"gone"}})
		if got := contents(t, folder); err == nil || !maps.Equal(got, before) {
			t.Errorf("writing %s: error %v, and the folder holds %v", path, err, got)
		}
		wantAlone(t, folder)
	}
}

func TestSymbolicLinks(t *testing.T) {
	folder, outside := oldPackage(t), t.TempDir()
	if err := os.Symlink(outside, filepath.Join(folder, "new")); err != nil {
		t.Skip(err)
	}
	if err := Replace(folder, change); err == nil || len(contents(t, outside)) > 0 {
		t.Errorf("wrote through a link: error %v, files %v", err, contents(t, outside))
	}
}

func TestLockExcludes(t *testing.T) {
	folder := t.TempDir()
	unlock, err := Lock(t.Context(), folder)
	must(t, err)
	brief, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if _, err := Lock(brief, folder); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a second lock gives %v, want it to wait", err)
	}
	unlock()
	unlock, err = Lock(t.Context(), folder)
	must(t, err)
	unlock()
	if left := contents(t, folder); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}
