// Package rospath finds the files and ROS packages that a robot's file names,
// without ROS. It never uses a network.
//
// The paths that it takes and returns are absolute and slash-separated. Inside
// an fs.FS the top folder is "/", and nothing outside can be reached.
package rospath

import (
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

const (
	maxLevelsUp = 6    // folders above the file in which a package is looked for
	nearLevels  = 3    // those in which a path is tried without its beginning
	maxNameSize = 4096 // bytes

	maxGlobEntries = 100_000
)

// Finder looks things up for one file. It remembers what it has seen on disk,
// and is safe for goroutines.
type Finder struct {
	// MeshDir is a further folder for File, absolute or starting at the file's.
	// Set it before the first look-up.
	MeshDir string

	fsys     fs.FS
	native   bool // fsys is the operating system
	packages map[string]string
	above    []string // the file's folder, then each folder above it

	mu        sync.Mutex
	kinds     map[string]kind
	lists     map[string][]fs.DirEntry
	manifests map[string]string
	folders   map[string][]string
	crawls    map[string]map[string]string
	expected  []string // packages that the file uses, until they have been looked for
	inPackage bool     // the file lies in one of those
}

// New returns a Finder for a file in fsys; nil means the operating system.
// Packages gives folders that are tried first.
func New(fsys fs.FS, filename string, packages map[string]string) *Finder {
	f := &Finder{
		fsys: fsys, native: fsys == nil, packages: packages,
		kinds: map[string]kind{}, lists: map[string][]fs.DirEntry{}, manifests: map[string]string{},
		folders: map[string][]string{}, crawls: map[string]map[string]string{},
	}
	dir := path.Dir(filename)
	if f.native {
		f.fsys, dir = system{}, filepath.Dir(filename)
	}
	for dir = f.Abs(dir); !slices.Contains(f.above, dir); dir = f.Dir(dir) {
		f.above = append(f.above, dir)
	}
	return f
}

// At returns a Finder for another file of the same file system.
func (f *Finder) At(file string) *Finder {
	if f.native {
		return New(nil, file, f.packages)
	}
	return New(f.fsys, file, f.packages)
}

// NotFoundError says that a file or package was not found, and where it was
// looked for.
type NotFoundError struct {
	Name      string   // as written
	Package   string   // the package that it is in, if no folder for that was found
	Tried     []string // in order
	Ambiguous []string // files that differ from the name only in letter case
}

func (e *NotFoundError) Error() string {
	if len(e.Ambiguous) > 0 {
		return fmt.Sprintf("%q not found; these differ only in letter case: %s", e.Name, strings.Join(e.Ambiguous, ", "))
	}
	const shown = 3
	text := fmt.Sprintf("%q not found; looked for %s", e.Name, strings.Join(e.Tried[:min(shown, len(e.Tried))], ", "))
	if len(e.Tried) > shown {
		text += fmt.Sprintf(" and %d more", len(e.Tried)-shown)
	}
	if e.Package != "" {
		text += fmt.Sprintf("; give the package's folder with --package %s=DIR", e.Package)
	}
	return text
}

func checkLength(name string) error {
	if len(name) > maxNameSize {
		return fmt.Errorf("%.40q... is longer than %d bytes, which is the limit", name, maxNameSize)
	}
	return nil
}

// reference is a file name taken apart.
type reference struct {
	scheme, pkg, path string
}

func parse(name string) reference {
	name = strings.ReplaceAll(strings.TrimSpace(name), `\`, "/")
	scheme, rest, found := strings.Cut(name, "://")
	if inner, isFind := strings.CutPrefix(strings.TrimPrefix(name, "file://"), "$(find "); isFind {
		scheme, rest, found = "package", strings.Replace(inner, ")", "", 1), true // xacro that was never run
	}
	if !found || len(scheme) < 2 { // one letter is a drive
		return reference{path: strings.TrimPrefix(name, "file:")}
	}
	switch scheme = strings.ToLower(scheme); scheme {
	case "package", "model", "modelica":
		pkg, rest, _ := strings.Cut(strings.TrimLeft(rest, "/"), "/")
		if library, classes, dotted := strings.Cut(pkg, "."); dotted && scheme == "modelica" {
			pkg, rest = library, strings.ReplaceAll(classes, ".", "/")+"/"+rest
		}
		return reference{pkg: strings.TrimSpace(pkg), path: strings.TrimLeft(rest, "/")}
	case "file":
		if after, isLocal := strings.CutPrefix(rest, "localhost/"); isLocal {
			rest = "/" + after
		}
		if len(rest) > 2 && rest[0] == '/' && rest[2] == ':' { // /C:/robot
			rest = rest[1:]
		}
		return reference{path: rest}
	}
	return reference{scheme: scheme}
}

// Expect announces a name that [Finder.File] may be asked for. A folder that
// belongs to one of the file's packages is then never taken for another.
func (f *Finder) Expect(name string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if pkg := parse(name).pkg; pkg != "" && checkLength(name) == nil {
		f.expected = append(f.expected, pkg)
	}
}

// File returns the path of the file that a name stands for: a package://,
// model://, modelica:// or file:// address, or a path in any system's style.
// The error for a file that is not there is a [*NotFoundError].
func (f *Finder) File(name string) (string, error) {
	if err := checkLength(name); err != nil {
		return "", err
	}
	ref := parse(name)
	switch {
	case ref.scheme != "":
		return "", fmt.Errorf("%q is not a local file, and nothing is fetched from a network", name)
	case ref.path == "":
		return "", fmt.Errorf("%q names no file", name)
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	named, guessed := f.candidates(ref)
	if decoded, err := url.PathUnescape(ref.path); err == nil && decoded != ref.path {
		moreNamed, moreGuessed := f.candidates(reference{pkg: ref.pkg, path: decoded})
		named, guessed = append(named, moreNamed...), append(guessed, moreGuessed...)
	}
	missing := &NotFoundError{Name: name}
	for _, group := range [][]string{named, guessed} {
		if found := f.firstFile(group, missing); found != "" {
			return found, nil
		}
		if len(missing.Ambiguous) > 0 {
			break
		}
	}
	if ref.pkg != "" && !f.hasPackage(ref.pkg) {
		missing.Package = ref.pkg
	}
	return "", missing
}

// Shortened reports whether found, the file taken for a name, lacks some of the
// name's folders, and so may be another file than was meant.
func Shortened(name, found string) bool {
	endsIn := func(p string) bool {
		return strings.HasSuffix(strings.ToLower("/"+filepath.ToSlash(found)), strings.ToLower(path.Clean("/"+p)))
	}
	written := parse(name).path
	decoded, err := url.PathUnescape(written)
	return !endsIn(written) && (err != nil || !endsIn(decoded))
}

// firstFile returns the first candidate that exists, or else the first that has
// one match in another letter case. It notes its failures in missing.
func (f *Finder) firstFile(candidates []string, missing *NotFoundError) string {
	for _, p := range candidates {
		if f.kind(p) == file {
			return p
		}
	}
	for _, p := range candidates {
		matches := slices.DeleteFunc(f.otherCases(p), func(match string) bool { return f.kind(match) != file })
		if len(matches) == 1 {
			return matches[0]
		}
		for _, match := range matches {
			missing.Ambiguous = append(missing.Ambiguous, f.name(match))
		}
		if len(matches) > 1 {
			break
		}
		if !slices.Contains(missing.Tried, f.name(p)) {
			missing.Tried = append(missing.Tried, f.name(p))
		}
	}
	return ""
}

func (f *Finder) hasPackage(name string) bool {
	return slices.ContainsFunc(f.packageFolders(name), func(dir string) bool { return f.kind(dir) == folder })
}

// candidates returns the paths that a reference names, and those at which the
// file would be if its folder had been moved or renamed.
func (f *Finder) candidates(ref reference) (named, guessed []string) {
	near := f.above[:min(len(f.above), nearLevels)]
	switch {
	case ref.pkg != "":
		var unlikely []string
		for _, dir := range f.packageFolders(ref.pkg) {
			if f.kind(dir) == folder {
				named = append(named, f.Join(dir, ref.path))
			} else {
				unlikely = append(unlikely, f.Join(dir, ref.path))
			}
		}
		if len(named) > 0 {
			near = near[:1]
		} else {
			named = unlikely
		}
		if f.insideOtherPackage(ref.pkg) {
			near = nil
		}
	case !strings.HasPrefix(ref.path, "//"): // opening //host/share would use the network
		named = []string{f.Join(f.above[0], ref.path)}
	}
	const maxTail = 8
	parts := strings.Split(strings.TrimLeft(path.Clean("/"+ref.path), "/"), "/")
	for n := min(len(parts), maxTail); n >= min(2, len(parts)); n-- {
		for _, dir := range near {
			guessed = append(guessed, f.Join(dir, path.Join(parts[len(parts)-n:]...)))
		}
	}
	// A bare name is too weak a match to look for far away.
	base := parts[len(parts)-1]
	if dir := parse(f.MeshDir); dir.path != "" && dir.pkg == "" && !strings.HasPrefix(dir.path, "//") {
		meshDir := f.Join(f.above[0], dir.path)
		if ref.pkg == "" && len(named) > 0 {
			named = slices.Insert(named, 0, f.Join(meshDir, ref.path))
		}
		guessed = slices.Insert(guessed, 0, f.Join(meshDir, base)) // MuJoCo can strip a name's folders
	}
	for i, dir := range near[:min(len(near), 2)] {
		if i == 0 {
			guessed = append(guessed, f.Join(dir, base))
		}
		guessed = append(guessed, f.Join(dir, "meshes/"+base))
	}
	return named, guessed
}

// insideOtherPackage reports whether the file lies in a package that it uses
// besides name. Both may well have a meshes/base.stl.
func (f *Finder) insideOtherPackage(name string) bool {
	holdsFile := func(pkg string) bool {
		return slices.ContainsFunc(f.packageFolders(pkg), func(dir string) bool { return slices.Contains(f.above, dir) })
	}
	f.inPackage, f.expected = f.inPackage || slices.ContainsFunc(f.expected, holdsFile), nil
	return f.inPackage && !holdsFile(name)
}
