package rospath

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const (
	maxCrawlDepth   = 4    // levels below a workspace at which packages are noticed
	maxCrawlFolders = 2000 // folders opened in one workspace
	maxManifestSize = 1 << 20
)

// Package returns the folder of a ROS package, or a [*NotFoundError].
func (f *Finder) Package(name string) (string, error) {
	if err := checkLength(name); err != nil {
		return "", err
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	missing := &NotFoundError{Name: name, Package: name}
	for _, dir := range f.packageFolders(name) {
		if f.kind(dir) == folder {
			return dir, nil
		}
		missing.Tried = append(missing.Tried, f.name(dir))
	}
	return "", missing
}

// packageFolders returns where a package may be, the most trusted place first.
func (f *Finder) packageFolders(name string) []string {
	if dirs, known := f.folders[name]; known {
		return dirs
	}
	var dirs []string
	add := func(dir string) {
		if dir != "" && !slices.Contains(dirs, dir) {
			dirs = append(dirs, dir)
		}
	}
	if dir, given := f.packages[name]; given {
		add(f.Abs(dir))
	}
	own := slices.IndexFunc(f.above, func(dir string) bool { return f.manifestName(dir) != "" })
	if own >= 0 && f.manifestName(f.above[own]) == name {
		add(f.above[own])
	}
	for _, dir := range f.variable("ROS_PACKAGE_PATH") {
		add(f.crawl(dir)[name])
		add(f.Join(dir, name))
	}
	for _, prefix := range f.variable("AMENT_PREFIX_PATH", "COLCON_PREFIX_PATH", "CMAKE_PREFIX_PATH") {
		add(f.Join(prefix, "share/"+name))
		add(f.Join(prefix, name+"/share/"+name))
	}
	for _, dir := range f.above {
		if isFolderOf(path.Base(dir), name) {
			add(dir)
		}
	}
	if own >= 0 { // the other packages of its repository and workspace
		for _, dir := range f.above[own+1 : min(own+3, len(f.above))] {
			add(f.crawl(dir)[name])
		}
	}
	for _, dir := range f.above[:min(len(f.above), maxLevelsUp)] {
		add(f.Join(dir, name))
	}
	f.folders[name] = dirs
	return dirs
}

// isFolderOf accepts a package's name, also with the branch or version that an
// unpacked archive carries: arm_description-main.
func isFolderOf(base, name string) bool {
	rest, ok := strings.CutPrefix(base, name)
	return ok && archiveSuffix.MatchString(rest)
}

var archiveSuffix = regexp.MustCompile(`^(-(main|master|.*devel|v?\d.*))?$`)

// variable returns the folders listed in environment variables. They mean
// nothing inside an fs.FS.
func (f *Finder) variable(names ...string) []string {
	if !f.native {
		return nil
	}
	var dirs []string
	for _, name := range names {
		for _, dir := range filepath.SplitList(os.Getenv(name)) {
			if dir != "" {
				dirs = append(dirs, f.Abs(dir))
			}
		}
	}
	return dirs
}

var commentOrName = regexp.MustCompile(`(?s)<!--.*?-->|<name>\s*([^<\s]+)\s*</name>`)

// manifestName returns the name in a folder's package.xml, or "".
func (f *Finder) manifestName(dir string) string {
	manifest := f.Join(dir, "package.xml")
	name, known := f.manifests[manifest]
	if known || f.kind(manifest) != file {
		return name
	}
	data, _ := f.ReadFile(manifest, maxManifestSize) // an unreadable one names nothing
	for _, match := range commentOrName.FindAllSubmatch(data, -1) {
		if name = string(match[1]); name != "" {
			break
		}
	}
	f.manifests[manifest] = name
	return name
}

// crawl returns the folder of each package below a workspace, the shallowest
// where a name occurs twice.
func (f *Finder) crawl(workspace string) map[string]string {
	found, known := f.crawls[workspace]
	if known {
		return found
	}
	found = map[string]string{}
	f.crawls[workspace] = found
	level, budget := []string{workspace}, maxCrawlFolders
	for range maxCrawlDepth + 1 {
		var next []string
		for _, dir := range level[:min(len(level), budget)] {
			budget--
			if name := f.manifestName(dir); name != "" {
				if found[name] == "" {
					found[name] = dir
				}
				continue
			}
			for _, entry := range f.list(dir) {
				if !entry.Type().IsRegular() && !strings.HasPrefix(entry.Name(), ".") {
					next = append(next, f.Join(dir, entry.Name()))
				}
			}
		}
		level = next
	}
	return found
}
