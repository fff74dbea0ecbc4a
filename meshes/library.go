package meshes

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"github.com/urdf2sim/urdf2sim/internal/rospath"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Library finds and reads the meshes of one robot, each file once. It is safe
// for goroutines.
type Library struct {
	source  urdf.Source
	finders cache[*urdf.Source, *rospath.Finder] // nil is the robot's own source
	files   cache[sourceFile, *Mesh]
	shapes  cache[urdf.Geometry, *Mesh]
}

type sourceFile struct {
	finder *rospath.Finder
	path   string
}

// NewLibrary returns a Library that looks for files as robot.Source says. It
// reads nothing yet.
func NewLibrary(robot *urdf.Robot) *Library {
	l := &Library{source: robot.Source}
	for i := range robot.Links {
		for _, shape := range slices.Concat(robot.Links[i].Visuals, robot.Links[i].Collisions) {
			if shape.Geometry.Kind == urdf.Mesh {
				l.finder(shape.Geometry).Expect(shape.Geometry.Filename)
			}
		}
	}
	return l
}

func (l *Library) finder(g urdf.Geometry) *rospath.Finder {
	finder, _ := l.finders.get(g.Source, func() (*rospath.Finder, error) {
		source := cmp.Or(g.Source, &l.source)
		finder := rospath.New(source.FS, source.Path, source.Packages)
		finder.MeshDir = source.MeshDir
		return finder, nil
	})
	return finder
}

// NotFoundError is the error for a mesh file that is not there. It matches
// [fs.ErrNotExist].
type NotFoundError struct {
	Filename string   // as the robot gives it
	Package  string   // its package, if no folder for that was found
	Tried    []string // every path that was looked at, in order

	message string
}

// Error names the file, the first paths that were tried, and a remedy.
func (e *NotFoundError) Error() string { return "mesh " + e.message }

// Unwrap returns [fs.ErrNotExist].
func (e *NotFoundError) Unwrap() error { return fs.ErrNotExist }

// Mesh returns a geometry of any kind as triangles, scaled, in the frame of its
// shape. The mesh is shared: do not change it. The error for a missing file is
// a [*NotFoundError].
func (l *Library) Mesh(g urdf.Geometry) (*Mesh, error) {
	return l.shapes.get(g, func() (*Mesh, error) {
		switch g.Kind {
		case urdf.Box:
			return Box(g.Size), nil
		case urdf.Cylinder:
			return Cylinder(g.Radius, g.Length), nil
		case urdf.Sphere:
			return Sphere(g.Radius), nil
		case urdf.Capsule:
			return Capsule(g.Radius, g.Length), nil
		case urdf.Mesh:
			return l.load(g)
		}
		return nil, fmt.Errorf("unknown kind of geometry %q", g.Kind)
	})
}

// Path returns the file that [Library.Mesh] reads for a mesh geometry, without
// reading it.
func (l *Library) Path(g urdf.Geometry) (string, error) {
	path, err := l.find(g)
	if err != nil {
		return "", err
	}
	return l.finder(g).Display(path), nil
}

func (l *Library) find(g urdf.Geometry) (string, error) {
	path, err := l.finder(g).File(g.Filename)
	if missing, ok := errors.AsType[*rospath.NotFoundError](err); ok {
		return "", &NotFoundError{g.Filename, missing.Package, missing.Tried, missing.Error()}
	} else if err != nil {
		return "", fmt.Errorf("mesh %w", err)
	}
	return path, nil
}

func (l *Library) load(g urdf.Geometry) (*Mesh, error) {
	path, err := l.find(g)
	if err != nil {
		return nil, err
	}
	finder := l.finder(g)
	m, err := l.files.get(sourceFile{finder, path}, func() (*Mesh, error) { return readFile(finder, path) })
	if err != nil || g.Scale == (spatial.Vec3{}) || g.Scale == (spatial.Vec3{1, 1, 1}) {
		return m, err
	}
	return m.scaled(g.Scale), nil
}

// cache makes each value once, and different ones side by side.
type cache[K comparable, V any] struct{ entries sync.Map }

func (c *cache[K, V]) get(key K, build func() (V, error)) (V, error) {
	entry, _ := c.entries.LoadOrStore(key, sync.OnceValues(build))
	return entry.(func() (V, error))()
}
