// Package store changes folders so that a kill, a full disk or a
// second writer leaves the old content or the new, never a mix.
package store

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/wholefile"
)

// Change is what happens to a folder. Paths are inside it, with slashes.
type Change struct {
	Write  map[string][]byte
	Remove []string
}

// checkpoint is called between the steps of a replacement. Tests stop there.
var checkpoint = func() {}

// workFolder names the hidden folder beside folder in which its next state is
// built, and the two folders inside that.
func workFolder(folder string) (work, spare, parked string) {
	work = filepath.Join(filepath.Dir(folder), "."+filepath.Base(folder)+".urdf2sim")
	return work, filepath.Join(work, "spare"), filepath.Join(work, "parked")
}

// Recover clears away what a killed [Replace] left. The caller holds the [Lock]
// of folder's parent.
func Recover(folder string) error {
	work, _, parked := workFolder(folder)
	if !exists(folder) && exists(parked) {
		if err := os.Rename(parked, folder); err != nil {
			return err
		}
	}
	return os.RemoveAll(work)
}

// Replace makes a change to folder in one step, creating it if need be. The
// caller holds the [Lock] of its parent, and has called [Recover].
//
// A changed copy is built beside the folder and swapped in. The original then
// gets the same change and is swapped back, so that shells and editors that
// have it open are not left in a deleted folder.
func Replace(folder string, change Change) (err error) {
	work, spare, parked := workFolder(folder)
	if err := os.Mkdir(work, 0o777); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, Recover(folder)) }()

	existed := exists(folder)
	if existed {
		err = linkTree(spare, folder)
	} else {
		err = os.Mkdir(spare, 0o777)
	}
	if err != nil {
		return err
	}
	err = apply(spare, change, func(target, path string, mode fs.FileMode) error {
		return wholefile.Create(target, wholefile.Bytes(change.Write[path]), mode)
	})
	if err != nil {
		return err
	}
	if !existed {
		return os.Rename(spare, folder)
	}
	if err := swap(folder, spare, parked); err != nil {
		return fmt.Errorf("%w; close any program that is using the folder", err)
	}
	// The change is made. Should the rest fail, the copy simply stays.
	err = apply(spare, change, func(target, path string, _ fs.FileMode) error {
		return link(target, filepath.Join(folder, path))
	})
	if err == nil {
		_ = swap(folder, spare, parked)
	}
	return nil
}

// apply makes a change in place. Old files are unlinked and never written to,
// since another folder shares them. put gets the old file's permissions, or 0.
func apply(folder string, change Change, put func(target, path string, mode fs.FileMode) error) error {
	for _, path := range append(slices.Clone(change.Remove), slices.Sorted(maps.Keys(change.Write))...) {
		checkpoint()
		if err := refuseLinkedFolders(folder, path); err != nil {
			return err
		}
		target := filepath.Join(folder, path)
		mode := wholefile.Permissions(target)
		if err := os.Remove(target); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		if _, write := change.Write[path]; !write {
			continue
		}
		if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
			return err
		}
		if err := put(target, path, mode); err != nil {
			return err
		}
	}
	checkpoint()
	return nil
}

// refuseLinkedFolders fails if path would lead out of folder.
func refuseLinkedFolders(folder, path string) error {
	if !filepath.IsLocal(path) {
		return fmt.Errorf("%q is not inside the package", path)
	}
	for dir := filepath.Dir(path); dir != "."; dir = filepath.Dir(dir) {
		if info, err := os.Lstat(filepath.Join(folder, dir)); err == nil && !info.IsDir() {
			return fmt.Errorf("cannot write %s: %s is a link or a file, not a folder", path, dir)
		}
	}
	return nil
}

// exchange swaps two folders in one step, where the system can.
var exchange = exchangeFolders

// swap exchanges two folders. Where that takes several renames, folder is
// missing between the first two, and [Recover] brings it back.
func swap(folder, spare, parked string) error {
	if exchange(folder, spare) == nil {
		return nil
	}
	for _, move := range [][2]string{{folder, parked}, {spare, folder}, {parked, spare}} {
		if err := os.Rename(move[0], move[1]); err != nil {
			return err
		}
		checkpoint()
	}
	return nil
}

// linkTree makes target a copy of source that shares its files.
func linkTree(target, source string) error {
	return filepath.WalkDir(source, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		inside, err := filepath.Rel(source, path)
		if err != nil {
			return err
		}
		switch copied := filepath.Join(target, inside); {
		case entry.IsDir():
			return os.Mkdir(copied, wholefile.Permissions(path)|0o700)
		case entry.Type()&fs.ModeSymlink != 0:
			destination, err := os.Readlink(path)
			if err != nil {
				return err
			}
			return os.Symlink(destination, copied)
		default:
			return link(copied, path)
		}
	})
}

// link gives source a second name, or copies it where hard links do not work.
func link(target, source string) error {
	if os.Link(source, target) == nil {
		return nil
	}
	data, err := os.ReadFile(source)
	if err != nil {
		return err
	}
	return wholefile.Create(target, wholefile.Bytes(data), wholefile.Permissions(source))
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
