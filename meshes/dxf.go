package meshes

import (
	"math"
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/spatial"
)

// dxfEntity is the groups from one code 0 to the next.
type dxfEntity struct {
	kind, name, layer string
	line, flags       int
	corners           [4]spatial.Vec3
	hasFourth         bool
	color, trueColor  *[4]float64
}

// dxfReader reads the 3DFACE entities of an ASCII DXF file, which is pairs of
// lines: a group code and its value.
type dxfReader struct {
	builder
	section string
	layers  map[string]*[4]float64
}

func readDXF(text string) (*Mesh, error) {
	r := dxfReader{layers: map[string]*[4]float64{}}
	var entity dxfEntity
	body := strings.TrimLeft(text, " \t\n")
	for line := 1 + strings.Count(text[:len(text)-len(body)], "\n"); entity.kind != "EOF"; line += 2 {
		if first, _ := nextWord(body); first == "" {
			break
		}
		var codeText, value string
		codeText, body, _ = strings.Cut(body, "\n")
		value, body, _ = strings.Cut(body, "\n")
		code, err := strconv.Atoi(strings.TrimSpace(codeText))
		if err != nil {
			return nil, errorAt(line, "expected a group code, found %.40q", codeText)
		}
		if value = strings.TrimSpace(value); code == 0 {
			if err := r.add(&entity); err != nil {
				return nil, err
			}
			entity = dxfEntity{kind: strings.ToUpper(value), line: line + 1}
		} else if err := entity.set(code, value); err != nil {
			return nil, errorAt(line+1, "%v", err)
		}
	}
	if entity.kind == "3DFACE" {
		return nil, errorAt(entity.line, "the file ends inside a 3DFACE")
	}
	return r.finish()
}

func (e *dxfEntity) set(code int, value string) (err error) {
	number, _ := strconv.Atoi(value)
	switch axis, corner := code/10-1, code%10; {
	case code == 2:
		e.name = value
	case code == 8:
		e.layer = value
	case code == 62:
		e.color = indexedColor(number)
	case code == 70:
		e.flags = number
	case code == 420:
		e.trueColor = newColor(float64(number>>16&255)/255, float64(number>>8&255)/255, float64(number&255)/255, 1)
	case e.kind == "3DFACE" && axis >= 0 && axis < 3 && corner < 4:
		e.corners[corner][axis], err = parseNumber(value)
		e.hasFourth = e.hasFourth || corner == 3
	}
	return err
}

func (r *dxfReader) add(e *dxfEntity) error {
	const meshFlags = 16 | 64 // of a POLYLINE: polygon mesh, polyface mesh
	if e.trueColor != nil {
		e.color = e.trueColor
	}
	switch {
	case e.kind == "SECTION":
		r.section = e.name
	case e.kind == "LAYER":
		r.layers[e.name] = e.color
	case r.section == "BLOCKS":
	case e.kind == "3DFACE":
		if r.color = e.color; e.color == nil {
			r.color = r.layers[e.layer]
		}
		if e.hasFourth && e.corners[3] != e.corners[2] {
			r.polygon(e.corners[:])
		} else {
			r.polygon(e.corners[:3])
		}
		if r.err != nil {
			return errorAt(e.line, "%v", r.err)
		}
	case e.kind == "INSERT", e.kind == "MESH", e.kind == "3DSOLID", e.kind == "POLYLINE" && e.flags&meshFlags != 0:
		return errorAt(e.line, "%s entities are not supported; explode the drawing into 3DFACEs, or export it as STL", e.kind)
	}
	return nil
}

// indexedColor returns a colour of AutoCAD's palette, or nil for "by layer" and
// "by block". From 10 to 249 it is 24 hues, each in five shades, full and pale.
func indexedColor(index int) *[4]float64 {
	switch {
	case index < 1 || index > 255:
		return nil
	case index <= 6: // red, yellow, green, cyan, blue, magenta
		return indexedColor(10 + 40*(index-1))
	case index <= 9:
		grey := []float64{1, 0.5, 0.75}[index-7]
		return newColor(grey, grey, grey, 1)
	case index >= 250:
		grey := 0.2 + 0.16*float64(index-250)
		return newColor(grey, grey, grey, 1)
	}
	hue := float64(index/10-1) / 4 // in sixths of a turn
	value, saturation := []float64{1, 0.8, 0.6, 0.5, 0.3}[index%10/2], 1-float64(index%2)/2
	channel := func(offset float64) float64 {
		k := math.Mod(offset+hue, 6)
		return value * (1 - saturation*max(0, min(k, 4-k, 1)))
	}
	return newColor(channel(5), channel(3), channel(1), 1)
}
