// Package wholefile replaces a file so that a kill or a full disk leaves the old
// content or the new.
package wholefile

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// Content writes what a file is to hold.
type Content func(io.Writer) error

// Bytes returns the content that is data.
func Bytes(data []byte) Content {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// Pending is a file that is on the disk, but not yet under its name.
type Pending struct {
	path, temporary string
	content         Content
}

// Stage prepares to replace the file at path. Call Discard when done.
func Stage(path string, content Content) (*Pending, error) {
	p := &Pending{path: Resolve(path), content: content}
	if info, err := os.Stat(p.path); err == nil && !info.Mode().IsRegular() {
		return p, nil // a device or a pipe is written to, not replaced
	}
	removeAbandoned(filepath.Dir(p.path))
	p.temporary = filepath.Join(filepath.Dir(p.path), stagedPrefix+rand.Text()[:10])
	if err := Create(p.temporary, content, Permissions(p.path)); err != nil {
		p.Discard()
		if failure, ok := errors.AsType[*fs.PathError](err); ok && failure.Path == p.temporary {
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
	if p.temporary != "" {
		return os.Rename(p.temporary, p.path)
	}
	device, err := os.OpenFile(p.path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(p.content(device), device.Close())
}

// Discard removes the file, unless it was committed.
func (p *Pending) Discard() { _ = os.Remove(p.temporary) }

// Write replaces the file at path in one step.
func Write(path string, content Content) error {
	pending, err := Stage(path, content)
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

// Create writes a new file through to the disk. Mode 0 means the usual one.
func Create(path string, content Content, mode fs.FileMode) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if mode != 0 {
		_ = file.Chmod(mode) // not every file system has permissions
	}
	if err = content(file); err == nil {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}

// Permissions returns those of an existing file, or else 0.
func Permissions(path string) fs.FileMode {
	info, err := os.Stat(path)
	if err != nil {
		return 0
	}
	return info.Mode().Perm()
}
