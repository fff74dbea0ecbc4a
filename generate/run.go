package generate

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
	"github.com/urdf2sim/urdf2sim/generate/internal/store"
	"github.com/urdf2sim/urdf2sim/internal/wholefile"
)

// run is one call of [Write]. It plans everything, and only then writes.
type run struct {
	options  Options
	language plan.Language
	job      plan.Job
	report   Report

	change    store.Change // to the package
	record    []byte
	conflicts []string // files that are not ours to replace, each with the reason
	adopted   bool     // the package is another program's
}

func (r *run) execute(ctx context.Context) error {
	if r.options.DryRun {
		return r.plan()
	}
	if err := r.planAndWrite(ctx); err != nil {
		return err
	}
	return r.enclose(ctx)
}

func (r *run) planAndWrite(ctx context.Context) (err error) {
	// An absolute path survives the swap of a package that holds the current folder.
	folder, err := filepath.Abs(wholefile.Resolve(r.job.Folder))
	if err != nil {
		return err
	}
	if !r.options.RecordOnly {
		parent := filepath.Dir(folder)
		if _, err := os.Stat(parent); r.options.Update && err != nil {
			return r.noPackage()
		}
		undo, failure := makeFolders(parent)
		defer func() {
			if err != nil {
				undo()
			}
		}()
		if failure != nil {
			return failure
		}
		unlock, err := store.Lock(ctx, parent)
		if err != nil {
			return err
		}
		defer unlock()
		if err := store.Recover(folder); err != nil {
			return err
		}
	}
	if err := cmp.Or(r.plan(), context.Cause(ctx)); err != nil {
		return err
	}
	return r.write(folder)
}

// makeFolders is [os.MkdirAll]. undo removes the new folders that stayed empty.
func makeFolders(path string) (undo func(), err error) {
	var missing []string
	for dir := path; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Lstat(dir); errors.Is(err, fs.ErrNotExist) {
			missing = append(missing, dir)
		}
	}
	return func() {
		for _, dir := range missing {
			_ = os.Remove(dir)
		}
	}, os.MkdirAll(path, 0o777)
}

func (r *run) plan() (err error) {
	r.change.Write = map[string][]byte{}
	switch {
	case r.options.Update:
		err = r.planUpdate()
	case !r.options.RecordOnly:
		err = r.planPackage()
	}
	if err == nil {
		err = r.planRecord()
	}
	if err != nil {
		return err
	}
	if len(r.conflicts) > 0 && !r.options.Force {
		return listError("nothing was written, because it would replace your work; pass --force to allow that:", r.conflicts)
	}
	r.report.Written, r.report.Removed = slices.Sorted(maps.Keys(r.change.Write)), r.change.Remove
	return nil
}

func (r *run) planRecord() error {
	record, err := r.language.Record(&r.job)
	if err != nil {
		return err
	}
	r.record = seal(record)
	if r.options.RecordWriter != nil {
		return nil
	}
	path := cmp.Or(r.options.RecordFile, r.language.RecordName(&r.job))
	r.report.RecordFile = path
	info, _ := os.Stat(path) // if it cannot be seen, writing it will say why
	switch {
	case r.isInPackage(path):
		return fmt.Errorf("cannot write the record: %s belongs to the package", path)
	case info != nil && info.IsDir():
		return fmt.Errorf("cannot write the record: %s is a folder", path)
	case info == nil || !info.Mode().IsRegular() || info.Size() == 0:
		return nil
	}
	old, err := os.ReadFile(path)
	if err != nil || isSealed(old) || r.adopted && r.language.(plan.Adopting).IsForeignRecord(old) {
		return err
	}
	reason := notOurs
	if bytes.Contains(unixLines(old), []byte(sealPrefix)) {
		reason = edited
	}
	r.conflicts = append(r.conflicts, path+reason)
	return nil
}

// isInPackage reports whether path is one of the files that the package gets.
func (r *run) isInPackage(path string) bool {
	folder, _ := filepath.Abs(r.job.Folder) // without a current folder, nothing matches
	path, _ = filepath.Abs(path)
	inside, _ := filepath.Rel(folder, path)
	_, planned := r.change.Write[filepath.ToSlash(inside)]
	return planned
}

// write puts the record on the disk before it touches the package, so that a
// full disk stops the run while both are still the old ones.
func (r *run) write(folder string) error {
	commitRecord := func() error {
		_, err := r.options.RecordWriter.Write(r.record)
		return err
	}
	if r.options.RecordWriter == nil {
		if err := os.MkdirAll(filepath.Dir(r.report.RecordFile), 0o777); err != nil {
			return err
		}
		pending, err := wholefile.Stage(r.report.RecordFile, wholefile.Bytes(r.record))
		if err != nil {
			return err
		}
		defer pending.Discard()
		commitRecord = pending.Commit
	}
	if len(r.change.Write)+len(r.change.Remove) > 0 {
		if err := store.Replace(folder, r.change); err != nil {
			return fmt.Errorf("cannot write %s: %w", r.job.Folder, err)
		}
	}
	return commitRecord()
}

// enclose announces a new package to its parents, innermost first.
func (r *run) enclose(ctx context.Context) error {
	language, ok := r.language.(plan.Enclosing)
	if !ok || r.options.Update {
		return nil
	}
	path := append(slices.Clone(r.job.Parent), r.job.Names.Robot)
	announce := func(parent []string, child string) error {
		folder := filepath.Join(r.options.Root, filepath.Join(parent...))
		unlock, err := store.Lock(ctx, folder)
		if err != nil {
			return err
		}
		defer unlock()
		files, err := language.Enclose(os.DirFS(folder), parent, child)
		for _, file := range files {
			err = errors.Join(err, wholefile.Write(filepath.Join(folder, file.Path), wholefile.Bytes(file.Data)))
		}
		return err
	}
	for depth := len(r.job.Parent); depth > 0; depth-- {
		if err := announce(path[:depth], path[depth]); err != nil {
			return fmt.Errorf("%s was written, but not listed in its parent: %w", r.job.Folder, err)
		}
	}
	return nil
}

func listError(heading string, items []string) error {
	return errors.New(heading + "\n  " + strings.Join(items, "\n  "))
}
