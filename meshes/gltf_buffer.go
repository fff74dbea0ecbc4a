package meshes

import (
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/urdf2sim/urdf2sim/spatial"
)

type gltfView struct{ Buffer, ByteOffset, ByteLength, ByteStride uint32 }

// gltfRange is where an array of numbers begins, and their type.
type gltfRange struct {
	BufferView                *uint32
	ByteOffset, ComponentType uint32
}

type gltfAccessor struct {
	gltfRange
	Count      uint32
	Type       string
	Normalized bool
	Sparse     struct { // elements that replace some of the others
		Count           uint32
		Indices, Values gltfRange
	}
}

// gltfComponent is a type of number.
type gltfComponent struct {
	size int64
	one  float64 // what stands for 1 if normalized
	read func([]byte) float64
}

func componentOf(code uint32) (gltfComponent, error) {
	le := binary.LittleEndian
	switch code {
	case 5120:
		return gltfComponent{1, math.MaxInt8, func(b []byte) float64 { return float64(int8(b[0])) }}, nil
	case 5121:
		return gltfComponent{1, math.MaxUint8, func(b []byte) float64 { return float64(b[0]) }}, nil
	case 5122:
		return gltfComponent{2, math.MaxInt16, func(b []byte) float64 { return float64(int16(le.Uint16(b))) }}, nil
	case 5123:
		return gltfComponent{2, math.MaxUint16, func(b []byte) float64 { return float64(le.Uint16(b)) }}, nil
	case 5125:
		return gltfComponent{4, math.MaxUint32, func(b []byte) float64 { return float64(le.Uint32(b)) }}, nil
	case 5126:
		return gltfComponent{4, 1, func(b []byte) float64 { return float64(math.Float32frombits(le.Uint32(b))) }}, nil
	}
	return gltfComponent{}, fmt.Errorf("unknown component type %d", code)
}

// gltfArray reads the elements of an accessor in place.
type gltfArray struct {
	gltfComponent
	data          []byte // nil if all elements are zero
	count, stride int64
	width         int64 // numbers in an element
	normalized    bool
	replaced      map[int64]spatial.Vec3
}

func (a *gltfArray) at(i int64) spatial.Vec3 {
	v, isReplaced := a.replaced[i]
	if isReplaced || a.data == nil {
		return v
	}
	for k := range a.width {
		if v[k] = a.read(a.data[i*a.stride+k*a.size:]); a.normalized {
			v[k] = max(v[k]/a.one, -1)
		}
	}
	return v
}

// points returns the positions of a primitive, in the order of its indices if it has any.
func (r *gltfReader) points(positionsAt uint32, indicesAt *uint32) ([]spatial.Vec3, error) {
	positions, err := r.accessor(positionsAt, "VEC3", 3)
	if err != nil {
		return nil, err
	}
	indices := positions
	if indicesAt != nil {
		if indices, err = r.accessor(*indicesAt, "SCALAR", 1); err != nil {
			return nil, err
		}
	}
	if indices.data == nil && indices.count > 3*int64(len(indices.replaced)) {
		return nil, fmt.Errorf("an accessor promises %d elements, but has no data", indices.count)
	}
	if err := r.spend(indices.count); err != nil {
		return nil, err
	}
	points := make([]spatial.Vec3, indices.count)
	for i := range indices.count {
		index := float64(i)
		if indicesAt != nil {
			index = indices.at(i)[0]
		}
		if !(index >= 0 && index < float64(positions.count)) {
			return nil, fmt.Errorf("the index %g is not that of one of the %d positions", index, positions.count)
		}
		points[i] = positions.at(int64(index))
	}
	return points, nil
}

// spend counts elements before they are read: many accessors can share a buffer.
func (r *gltfReader) spend(elements int64) error {
	if elements > int64(3*maxTriangles-r.decoded) {
		return errTooManyTriangles
	}
	r.decoded += int(elements)
	return nil
}

func (r *gltfReader) accessor(index uint32, kind string, width int64) (*gltfArray, error) {
	accessor, err := element(r.Accessors, index, "accessor")
	if err != nil {
		return nil, err
	}
	if accessor.Type != kind {
		return nil, fmt.Errorf("accessor %d is a %.20q, not a %s", index, accessor.Type, kind)
	}
	array, err := r.array(accessor.gltfRange, accessor.Count, width, accessor.Normalized)
	if err == nil && accessor.Sparse.Count > 0 {
		array.replaced, err = r.replacements(accessor, width)
	}
	if err != nil {
		return nil, fmt.Errorf("accessor %d: %w", index, err)
	}
	return array, nil
}

func (r *gltfReader) replacements(accessor *gltfAccessor, width int64) (map[int64]spatial.Vec3, error) {
	sparse := accessor.Sparse
	sparse.Values.ComponentType = accessor.ComponentType
	indices, indicesErr := r.array(sparse.Indices, sparse.Count, 1, false)
	values, valuesErr := r.array(sparse.Values, sparse.Count, width, accessor.Normalized)
	for _, err := range []error{indicesErr, valuesErr, r.spend(int64(sparse.Count))} {
		if err != nil {
			return nil, err
		}
	}
	if indices.data == nil || values.data == nil {
		return nil, errors.New("its sparse part has no buffer view")
	}
	replaced := map[int64]spatial.Vec3{}
	for i := range indices.count {
		replaced[int64(indices.at(i)[0])] = values.at(i)
	}
	return replaced, nil
}

// array checks that count elements lie within their view and its buffer.
func (r *gltfReader) array(at gltfRange, count uint32, width int64, normalized bool) (*gltfArray, error) {
	component, err := componentOf(at.ComponentType)
	a := &gltfArray{gltfComponent: component, count: int64(count), width: width, normalized: normalized}
	if err != nil || at.BufferView == nil || count == 0 {
		return a, err
	}
	view, err := element(r.BufferViews, *at.BufferView, "buffer view")
	if err != nil {
		return nil, err
	}
	buffer, err := r.buffer(view.Buffer)
	if err != nil {
		return nil, err
	}
	const maxStride = 252
	if a.stride = max(int64(view.ByteStride), width*a.size); a.stride > maxStride {
		return nil, fmt.Errorf("a stride of %d bytes is more than glTF allows", a.stride)
	}
	start, end := int64(view.ByteOffset)+int64(at.ByteOffset), min(int64(view.ByteOffset)+int64(view.ByteLength), int64(len(buffer)))
	if need := (a.count-1)*a.stride + width*a.size; start+need > end {
		return nil, fmt.Errorf("its %d elements need %d bytes, but its buffer has %d", count, need, max(0, end-start))
	}
	a.data = buffer[start:end]
	return a, nil
}

func (r *gltfReader) buffer(index uint32) ([]byte, error) {
	buffer, err := element(r.Buffers, index, "buffer")
	if err != nil {
		return nil, err
	}
	data, known := r.buffers[index]
	if known {
		return data, nil
	}
	switch {
	case buffer.URI == "":
		data = r.embedded
	case strings.HasPrefix(buffer.URI, "data:"):
		_, encoded, _ := strings.Cut(buffer.URI, ",")
		data, err = base64.RawStdEncoding.DecodeString(strings.TrimRight(encoded, "="))
	default:
		if data, err = r.open(buffer.URI); len(data) > maxFileSize-r.loaded {
			err = fmt.Errorf("the buffers hold more than %d MiB, which is the limit", maxFileSize>>20)
		}
		r.loaded += len(data)
	}
	if err != nil {
		return nil, fmt.Errorf("buffer %d: %w", index, err)
	}
	r.buffers[index] = data
	return data, nil
}
