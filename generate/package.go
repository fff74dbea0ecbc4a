package generate

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
)

// Why a file is not ours to replace.
const (
	edited  = " was edited"
	notOurs = " was not written by urdf2sim"
)

// planPackage plans a whole package, over an earlier one if there is one.
func (r *run) planPackage() error {
	entries, err := os.ReadDir(r.job.Folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	old, err := readManifest(r.job.Folder)
	if err != nil && !r.options.Force {
		return err
	}
	if old == nil {
		old = &manifest{}
		if len(entries) > 0 {
			r.conflicts = append(r.conflicts, r.job.Folder+" is a folder that urdf2sim did not make")
		}
	}
	files, err := r.language.Package(&r.job)
	if err != nil {
		return err
	}
	return r.planFiles(old, files)
}

// planFiles plans to write files and a manifest, and to remove what is left of
// the old manifest's files. An update leaves all but the records as they are.
func (r *run) planFiles(old *manifest, files []plan.File) error {
	next := manifest{Format: formatVersion, Settings: r.job.Settings, outline: outlineOf(r.job.Robot, r.job.Names), Files: map[string]fileState{}}
	if r.options.Update {
		maps.Copy(next.Files, old.Files)
		maps.DeleteFunc(next.Files, func(_ string, file fileState) bool { return file.Role == plan.Record })
		files = slices.DeleteFunc(files, func(file plan.File) bool { return file.Role != plan.Record })
	}
	for _, file := range files {
		next.Files[file.Path] = fileState{file.Role, checksum(file.Data)}
	}
	for _, name := range slices.Sorted(maps.Keys(old.Files)) {
		if _, kept := next.Files[name]; !kept {
			if err := r.planRemoval(name, old.Files[name]); err != nil {
				return err
			}
		}
	}
	for _, file := range files {
		current, found, err := r.read(file.Path)
		if err != nil {
			return err
		}
		was, ours := old.Files[file.Path]
		if file.Role == plan.List {
			file.Data = r.mergeList(file, current)
		}
		switch {
		case !found || file.Role == plan.List || bytes.Equal(unixLines(current), file.Data):
		case !ours:
			r.conflicts = append(r.conflicts, filepath.Join(r.job.Folder, file.Path)+notOurs)
		case checksum(current) != was.Checksum:
			r.conflicts = append(r.conflicts, filepath.Join(r.job.Folder, file.Path)+edited)
		}
		r.planWrite(file, current, found)
	}
	data, err := next.encode()
	if err != nil {
		return err
	}
	return r.planOverwrite(plan.File{Path: manifestName, Data: data})
}

// planRemoval drops a file that the robot no longer needs, unless it was edited.
func (r *run) planRemoval(name string, was fileState) error {
	switch current, found, err := r.read(name); {
	case !found:
		return err
	case checksum(current) == was.Checksum:
		r.change.Remove = append(r.change.Remove, name)
	default:
		place := filepath.Join(r.job.Folder, name)
		r.conflicts = append(r.conflicts, place+edited+", and the robot no longer has that part")
		r.job.Warnf("%s is no longer used, but was kept because it%s", place, edited)
	}
	return nil
}

// planWrite leaves a file alone if it has the content already.
func (r *run) planWrite(file plan.File, current []byte, found bool) {
	if !found || !bytes.Equal(unixLines(current), file.Data) {
		r.change.Write[file.Path] = file.Data
	}
}

func (r *run) planOverwrite(file plan.File) error {
	current, found, err := r.read(file.Path)
	r.planWrite(file, current, found)
	return err
}

// mergeList adds the current lines of a list, but for those of removed files.
func (r *run) mergeList(list plan.File, current []byte) []byte {
	skip := map[string]bool{}
	for _, name := range r.change.Remove {
		if path.Dir(name) == path.Dir(list.Path) {
			skip[strings.TrimSuffix(path.Base(name), path.Ext(name))] = true
		}
	}
	var merged []byte
	for _, line := range strings.Fields(string(list.Data) + string(current)) {
		if !skip[line] {
			merged, skip[line] = append(merged, line+"\n"...), true
		}
	}
	return merged
}

// read returns a file of the package as it is now.
func (r *run) read(name string) (data []byte, found bool, err error) {
	data, err = os.ReadFile(filepath.Join(r.job.Folder, name))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, false, nil
	} else if err != nil {
		return nil, false, fmt.Errorf("cannot check the package: %w", err)
	}
	return data, true, nil
}
