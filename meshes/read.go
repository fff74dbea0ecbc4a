package meshes

import (
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/rospath"
)

func readFile(finder *rospath.Finder, file string) (*Mesh, error) {
	data, err := finder.ReadFile(file, maxFileSize)
	var m *Mesh
	if err == nil {
		if strings.EqualFold(path.Ext(file), ".stl") {
			m, err = readSTL(data)
		} else {
			err = errors.New("unknown mesh format")
		}
	}
	if at, ok := errors.AsType[*lineError](err); ok {
		return nil, fmt.Errorf("%s:%d: %s", finder.Display(file), at.line, at.cause)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", finder.Display(file), err)
	}
	return m, nil
}
