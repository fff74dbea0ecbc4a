package meshes

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/textfile"
	"github.com/urdf2sim/urdf2sim/spatial"
)

const maxCompanions = 64 // material files of one OBJ file

// objReader reads a Wavefront OBJ file.
type objReader struct {
	builder
	open      companion
	positions []spatial.Vec3
	corners   []spatial.Vec3
	materials map[string]*[4]float64
	libraries map[string]bool
}

func readOBJ(text string, open companion) (*Mesh, error) {
	r := objReader{open: open, materials: map[string]*[4]float64{}, libraries: map[string]bool{}}
	number := 0
	var continued strings.Builder
	for line := range strings.Lines(text + "\n\n") {
		number++
		if start, continues := strings.CutSuffix(line, "\\\n"); continues && line[0] != '#' {
			continued.WriteString(start + " ")
			continue
		}
		if continued.Len() > 0 {
			line = continued.String() + line
			continued.Reset()
		}
		if err := r.statement(nextWord(line)); err != nil {
			return nil, errorAt(number, "%v", err)
		}
	}
	return r.finish()
}

func (r *objReader) statement(keyword, rest string) error {
	switch keyword {
	case "v":
		rest, _, _ = strings.Cut(rest, "#")
		v, _, err := nextVector(rest)
		r.positions = append(r.positions, v)
		return err
	case "f":
		rest, _, _ = strings.Cut(rest, "#")
		return r.face(rest)
	case "usemtl":
		r.color = r.materials[strings.TrimSpace(rest)]
	case "mtllib": // one name with blanks in it, or several names
		if !r.readMaterials(strings.TrimSpace(rest)) {
			for name := range strings.FieldsSeq(rest) {
				r.readMaterials(name)
			}
		}
	}
	return nil
}

func (r *objReader) face(text string) error {
	r.corners = r.corners[:0]
	for word, rest := nextWord(text); word != ""; word, rest = nextWord(rest) {
		digits, _, _ := strings.Cut(word, "/")
		i, err := strconv.Atoi(digits)
		if i < 0 { // counted back from the latest
			i += len(r.positions) + 1
		}
		if err != nil || i < 1 || i > len(r.positions) {
			return fmt.Errorf("the corner %.40q is not one of the %d vertices so far", word, len(r.positions))
		}
		r.corners = append(r.corners, r.positions[i-1])
	}
	r.polygon(r.corners)
	return r.err
}

// readMaterials reads the colours in an MTL file. A missing or bad one never
// costs the mesh.
func (r *objReader) readMaterials(name string) (found bool) {
	if found, tried := r.libraries[name]; tried || len(r.libraries) == maxCompanions {
		return found
	}
	data, err := r.open(name)
	r.libraries[name] = err == nil
	text, _, _ := textfile.Decode(data)
	material, alpha, hasDissolve := "", 1.0, false
	for line := range strings.Lines(text) {
		keyword, rest := nextWord(line)
		values, _, _ := strings.Cut(rest, "#")
		x, _ := parseNumbers(values)
		switch keyword = strings.ToLower(keyword); {
		case keyword == "newmtl":
			material, alpha, hasDissolve = strings.TrimSpace(rest), 1, false
			delete(r.materials, material)
		case keyword == "kd" && len(x) == 1:
			r.materials[material] = newColor(x[0], x[0], x[0], alpha)
		case keyword == "kd" && len(x) >= 3:
			r.materials[material] = newColor(x[0], x[1], x[2], alpha)
		case keyword == "d" && len(x) == 1:
			alpha, hasDissolve = x[0], true
		case keyword == "tr" && len(x) == 1 && !hasDissolve && x[0] < 1: // exporters disagree on what 1 means
			alpha = 1 - x[0]
		}
		if c := r.materials[material]; c != nil && c[3] != alpha {
			r.materials[material] = newColor(c[0], c[1], c[2], alpha)
		}
	}
	return err == nil
}
