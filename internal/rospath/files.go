package rospath

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// system is the operating system's files, by absolute or relative name.
type system struct{}

func (system) Open(name string) (fs.File, error)     { return os.Open(name) }
func (system) Stat(name string) (fs.FileInfo, error) { return os.Stat(name) }

// name turns one of our paths, in which the top of an fs.FS is "/", into the
// name that the file system knows.
func (f *Finder) name(p string) string {
	if f.native {
		return filepath.FromSlash(p)
	}
	if p = path.Clean("/" + p); p == "/" {
		return "."
	}
	return p[1:]
}

// Display returns a path as messages should show it.
func (f *Finder) Display(p string) string { return f.name(p) }

// Abs returns the absolute, slash-separated form of a path that is relative to
// the working folder, or to the top of the fs.FS.
func (f *Finder) Abs(p string) string {
	if !f.native {
		return path.Clean("/" + p)
	}
	if abs, err := filepath.Abs(p); err == nil {
		p = abs
	}
	return filepath.ToSlash(p)
}

// Join returns the path of name, which is absolute or starts at dir.
func (f *Finder) Join(dir, name string) string {
	if path.IsAbs(name) || f.native && filepath.IsAbs(name) {
		return f.Abs(name)
	}
	return f.Abs(dir + "/" + name)
}

// Dir returns the folder of an absolute path. The top folder is its own.
func (f *Finder) Dir(p string) string {
	if f.native {
		return filepath.ToSlash(filepath.Dir(p))
	}
	return path.Dir(p)
}

// ReadFile returns the content of a regular file of at most limit bytes.
// Devices and pipes are refused, since reading them may never end.
func (f *Finder) ReadFile(p string, limit int64) ([]byte, error) {
	info, err := fs.Stat(f.fsys, f.name(p))
	switch {
	case err != nil:
		return nil, withoutPath(err)
	case !info.Mode().IsRegular():
		return nil, errors.New("not a regular file")
	case info.Size() > limit:
		return nil, fmt.Errorf("the file has %d bytes; the limit is %d MiB", info.Size(), limit>>20)
	}
	file, err := f.fsys.Open(f.name(p))
	if err != nil {
		return nil, withoutPath(err)
	}
	defer func() { _ = file.Close() }()
	data := make([]byte, info.Size())
	_, err = io.ReadFull(file, data)
	return data, withoutPath(err)
}

func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// Glob returns the sorted files that match an absolute pattern. As in a shell,
// [!a] is any character but a, and a wildcard does not match a leading dot.
func (f *Finder) Glob(pattern string) ([]string, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if err := checkLength(pattern); err != nil {
		return nil, err
	}
	budget := maxGlobEntries
	matches := f.glob(pattern, &budget)
	if budget < 0 {
		return nil, fmt.Errorf("it covers more than %d files, which is the limit", maxGlobEntries)
	}
	slices.Sort(matches)
	return slices.DeleteFunc(matches, func(p string) bool { return f.kind(p) != file }), nil
}

func (f *Finder) glob(pattern string, budget *int) (matches []string) {
	parent, last := f.Dir(pattern), strings.ReplaceAll(path.Base(pattern), "[!", "[^")
	if parent == pattern || f.kind(pattern) != absent {
		return []string{pattern}
	}
	for _, dir := range f.glob(parent, budget) {
		for _, entry := range f.list(dir) {
			if *budget--; *budget < 0 {
				return nil
			}
			if ok, _ := path.Match(last, entry.Name()); ok && (entry.Name()[0] != '.' || last[0] == '.') {
				matches = append(matches, f.Join(dir, entry.Name()))
			}
		}
	}
	return matches
}

// IsFile reports whether something other than a folder is at a path.
func (f *Finder) IsFile(p string) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	return checkLength(p) == nil && f.kind(p) == file
}

type kind uint8

const (
	absent kind = iota
	file
	folder
)

// kind says what is at p. A missing folder answers for all that is below it.
func (f *Finder) kind(p string) kind {
	k, known := f.kinds[p]
	if known {
		return k
	}
	if parent := f.Dir(p); parent == p || f.kind(parent) == folder {
		switch info, err := fs.Stat(f.fsys, f.name(p)); {
		case err != nil:
		case info.IsDir():
			k = folder
		default:
			k = file
		}
	}
	f.kinds[p] = k
	return k
}

// list returns the entries of a folder, sorted by name.
func (f *Finder) list(dir string) []fs.DirEntry {
	entries, known := f.lists[dir]
	if !known && f.kind(dir) == folder {
		entries, _ = fs.ReadDir(f.fsys, f.name(dir)) // an unreadable folder is as good as empty
		f.lists[dir] = entries
	}
	return entries
}

// otherCases returns what exists under p when letter case is ignored.
func (f *Finder) otherCases(p string) []string {
	parent := f.Dir(p)
	if parent == p || f.kind(p) != absent {
		return []string{p}
	}
	var matches []string
	for _, dir := range f.otherCases(parent) {
		for _, entry := range f.list(dir) {
			if strings.EqualFold(entry.Name(), path.Base(p)) {
				matches = append(matches, f.Join(dir, entry.Name()))
			}
		}
	}
	return matches
}
