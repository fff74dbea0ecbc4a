package store

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// Pending is a file that is on the disk, but not yet under its name.
type Pending struct {
	path, temporary string
	data            []byte
}

// Stage prepares to replace the file at path. Call Discard when done.
func Stage(path string, data []byte) (*Pending, error) {
	p := &Pending{path: Resolve(path), data: data}
	if info, err := os.Stat(p.path); err == nil && !info.Mode().IsRegular() {
		return p, nil // a device or a pipe is written to, not replaced
	}
	removeAbandoned(filepath.Dir(p.path))
	p.temporary = filepath.Join(filepath.Dir(p.path), stagedPrefix+rand.Text()[:10])
	if err := create(p.temporary, data, permissions(p.path)); err != nil {
		p.Discard()
		if failure, ok := errors.AsType[*fs.PathError](err); ok {
			failure.Path = path
		}
		return nil, err
	}
	return p, nil
}

const stagedPrefix = ".urdf2sim-staged-"

// removeAbandoned clears away the files that killed runs staged. A recent one
// may belong to a run that is still going.
func removeAbandoned(folder string) {
	names, _ := fs.Glob(os.DirFS(folder), stagedPrefix+"*") // fails only for a bad pattern
	for _, name := range names {
		path := filepath.Join(folder, name)
		if info, err := os.Lstat(path); err == nil && time.Since(info.ModTime()) > 10*time.Minute {
			_ = os.Remove(path)
		}
	}
}

// Commit gives the file its name.
func (p *Pending) Commit() error {
	if p.temporary == "" {
		return os.WriteFile(p.path, p.data, 0o666)
	}
	return os.Rename(p.temporary, p.path)
}

// Discard removes the file, unless it was committed.
func (p *Pending) Discard() { _ = os.Remove(p.temporary) }

// WriteFile replaces the file at path in one step.
func WriteFile(path string, data []byte) error {
	pending, err := Stage(path, data)
	if err != nil {
		return err
	}
	defer pending.Discard()
	return pending.Commit()
}

// Resolve follows symbolic links, so that it is their target that is replaced.
func Resolve(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// create writes a new file through to the disk. Mode 0 means the usual one.
func create(path string, data []byte, mode fs.FileMode) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if mode != 0 {
		_ = file.Chmod(mode) // not every file system has permissions
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}

// permissions returns those of an existing file, or else 0.
func permissions(path string) fs.FileMode {
	info, err := os.Stat(path)
	if err != nil {
		return 0
	}
	return info.Mode().Perm()
}
