package meshes

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/rospath"
	"github.com/urdf2sim/urdf2sim/internal/textfile"
	"github.com/urdf2sim/urdf2sim/internal/xmltree"
)

// companion reads a file that a mesh file names: materials or a buffer.
type companion func(name string) ([]byte, error)

func readFile(finder *rospath.Finder, file string) (*Mesh, error) {
	data, err := finder.ReadFile(file, maxFileSize)
	var m *Mesh
	if err == nil {
		m, err = decode(data, path.Ext(file), func(name string) ([]byte, error) {
			beside := finder.At(file)
			found, err := beside.File(name)
			if err != nil {
				return nil, err
			}
			return beside.ReadFile(found, maxFileSize)
		})
	}
	if at, ok := errors.AsType[*xmltree.Error](err); ok {
		return nil, fmt.Errorf("%s:%d: %s", finder.Display(file), at.Line, at.Cause)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %s", finder.Display(file), err.Error()) // this file exists, whatever err wraps
	}
	return m, nil
}

// decode goes by content where that is unmistakable, and else by extension.
func decode(data []byte, extension string, open companion) (*Mesh, error) {
	extension = strings.ToLower(extension)
	switch {
	case len(data) == 0:
		return nil, errors.New("the file is empty")
	case bytes.HasPrefix(data, []byte("version https://git-lfs")):
		return nil, errors.New("this is a Git LFS pointer, not the mesh; run `git lfs pull` in its repository")
	case bytes.HasPrefix(data, []byte("AutoCAD Binary DXF")):
		return nil, errors.New("binary DXF is not supported; save it as ASCII DXF")
	case bytes.HasPrefix(data, []byte(glbMagic+"\x02\x00\x00\x00")), extension == ".glb":
		return readGLB(data, open)
	case bytes.Contains(data[:min(len(data), 512)], []byte("<COLLADA")):
		extension = ".dae"
	case extension == ".stl", extension == ".stla", extension == ".stlb":
		return readSTL(data)
	}
	read, known := map[string]func(string) (*Mesh, error){
		".dae":  readCollada,
		".dxf":  readDXF,
		".obj":  func(text string) (*Mesh, error) { return readOBJ(text, open) },
		".gltf": func(text string) (*Mesh, error) { return readGLTF([]byte(text), nil, open) },
	}[extension]
	if !known {
		return nil, fmt.Errorf("meshes of type %q are not supported; convert it to STL, OBJ, COLLADA, glTF or DXF", extension)
	}
	text, _, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	return read(text)
}
