package meshes

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/textfile"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// A binary STL file is 80 free bytes, a count, and a record for each triangle.
const (
	stlHeaderSize = 84
	stlRecordSize = 50
)

// readSTL tells the two kinds apart by content: many binary files also begin
// with "solid".
func readSTL(data []byte) (*Mesh, error) {
	if len(data) < stlHeaderSize {
		return readTextSTL(data)
	}
	count := int64(binary.LittleEndian.Uint32(data[stlHeaderSize-4:]))
	records := data[stlHeaderSize:]
	if count*stlRecordSize != int64(len(records)) && isText(data) {
		return readTextSTL(data)
	}
	switch held := int64(len(records) / stlRecordSize); {
	case count <= held && count > 0:
		return readBinarySTL(records[:count*stlRecordSize])
	case count == 0: // never filled in
		return readBinarySTL(records[:held*stlRecordSize])
	default:
		return nil, fmt.Errorf("the header promises %d triangles, but the file ends after %d", count, held)
	}
}

// isText reports whether data begins like text in UTF-8, UTF-16 or a code page.
// The count in a binary STL file within our limits has a top byte of 0 or 1.
func isText(data []byte) bool {
	head := data[:min(len(data), 1024)]
	if bytes.HasPrefix(head, []byte("\xff\xfes\x00")) || bytes.HasPrefix(head, []byte("\xfe\xff\x00s")) {
		return true
	}
	return bytes.IndexByte(head, 0) < 0 && bytes.IndexByte(head, 1) < 0 ||
		bytes.Contains(head[min(len(head), stlHeaderSize):], []byte("outer loop"))
}

func readBinarySTL(records []byte) (*Mesh, error) {
	count := len(records) / stlRecordSize
	if count > maxTriangles {
		return nil, errTooManyTriangles
	}
	b := builder{index: make(map[[3]uint64]int32, count/2)}
	b.mesh.Triangles = make([][3]int32, 0, count)
	for i := range count {
		var corners [3]spatial.Vec3
		numbers := records[i*stlRecordSize+12:] // after the normal, which winding overrules
		for k := range 9 {
			corners[k/3][k%3] = float64(math.Float32frombits(binary.LittleEndian.Uint32(numbers[4*k:])))
		}
		if b.triangle(corners[0], corners[1], corners[2]); b.err != nil {
			return nil, fmt.Errorf("triangle %d: %w", i+1, b.err)
		}
	}
	return b.finish()
}

func readTextSTL(data []byte) (*Mesh, error) {
	text, _, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	var b builder
	var corners []spatial.Vec3
	number, inFacet := 0, false
	for line := range strings.Lines(text) {
		number++
		holdsFacets := strings.Contains(line, "endloop")
		for word, rest := nextWord(line); word != ""; word, rest = nextWord(rest) {
			switch strings.ToLower(word) {
			case "solid", "endsolid":
				if !holdsFacets { // the rest is a name, unless the whole file is on this line
					rest = ""
				}
			case "facet":
				inFacet = true
			case "vertex":
				var v spatial.Vec3
				if v, rest, err = nextVector(rest); err != nil {
					return nil, errorAt(number, "%v", err)
				}
				corners = append(corners, v)
			case "endloop", "endfacet":
				if inFacet && len(corners) < 3 {
					return nil, errorAt(number, "a facet has %d vertices", len(corners))
				}
				if b.polygon(corners); b.err != nil {
					return nil, errorAt(number, "%v", b.err)
				}
				corners, inFacet = corners[:0], false
			}
		}
	}
	if inFacet || len(corners) > 0 {
		return nil, errorAt(number, "the file ends inside a facet")
	}
	return b.finish()
}

// WriteSTL writes the mesh as ASCII STL, in the single precision of that
// format. Characters of name other than printable ASCII become underscores.
func (m *Mesh) WriteSTL(w io.Writer, name string) error {
	name = strings.Map(func(r rune) rune {
		if r <= ' ' || r > '~' {
			return '_'
		}
		return r
	}, name)
	out := bufio.NewWriterSize(w, 1<<16) // keeps its first error for Flush
	_, _ = out.WriteString("solid " + name + "\n")
	var facet []byte
	for _, t := range m.Triangles {
		facet = appendVector(append(facet[:0], "facet normal"...), m.areaVector(t).Unit())
		facet = append(facet, " outer loop\n"...)
		for _, i := range t {
			facet = appendVector(append(facet, "  vertex"...), m.Vertices[i])
		}
		facet = append(facet, " endloop\nendfacet\n"...)
		_, _ = out.Write(facet)
	}
	_, _ = out.WriteString("endsolid " + name + "\n")
	return out.Flush()
}

func appendVector(text []byte, v spatial.Vec3) []byte {
	for _, x := range v {
		text = strconv.AppendFloat(append(text, ' '), x+0, 'e', -1, 32)
	}
	return append(text, '\n')
}
