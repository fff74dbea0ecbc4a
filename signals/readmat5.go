package signals

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"io"
)

// MATLAB's -v6 and -v7 are the "Level 5" of MathWorks' MAT-File Format, without
// and with compression.
const (
	mat5HeaderLength = 128
	mat5MaxInflated  = 1 << 30
	mat5MaxDepth     = 16 // of structs within structs
)

func isMAT5(data []byte) bool {
	if len(data) < mat5HeaderLength {
		return bytes.HasPrefix(data, []byte("MATLAB 5.0 MAT-file"))
	}
	switch string(data[mat5HeaderLength-4 : mat5HeaderLength]) {
	case "\x00\x01IM", "\x01\x00MI", "\x00\x02IM", "\x02\x00MI":
		return true
	}
	return false
}

type mat5Reader struct {
	order     binary.ByteOrder
	variables []matVariable
	damaged   bool
}

func mat5Variables(data []byte) ([]matVariable, error) {
	if len(data) < mat5HeaderLength {
		return nil, errMATDamaged
	}
	r := &mat5Reader{order: binary.LittleEndian}
	if data[mat5HeaderLength-2] == 'M' {
		r.order = binary.BigEndian
	}
	if r.order.Uint16(data[mat5HeaderLength-4:]) == 0x0200 {
		return nil, errors.New("MAT files of version 7.3 (HDF5) cannot be read; save it again with save('FILE', '-v7')")
	}
	room := int64(mat5MaxInflated)
	for data = data[mat5HeaderLength:]; len(data) > 0 && !r.damaged; {
		kind, body := r.element(&data)
		if kind == matCompressed {
			inflated, err := inflate(body, room)
			if err != nil {
				return nil, errMATDamaged
			}
			if room -= int64(len(inflated)); room == 0 {
				return nil, errors.New("the MAT file unpacks to more than 1 GiB; save the table in a file of its own")
			}
			kind, body = r.element(&inflated)
		}
		if kind == matMatrix {
			r.matrix(body, "", 0)
		}
	}
	if r.damaged {
		return nil, errMATDamaged
	}
	return r.variables, nil
}

func inflate(data []byte, most int64) ([]byte, error) {
	reader, err := zlib.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(reader, most))
}

// element takes one tagged element off the front of data.
func (r *mat5Reader) element(data *[]byte) (kind matType, body []byte) {
	b := *data
	if len(b) >= 8 {
		first, length := r.order.Uint32(b), int(r.order.Uint32(b[4:]))
		switch short := first >> 16; {
		case short > 0 && short <= 4: // tag and body share eight bytes
			*data = b[8:]
			return matType(first & 0xffff), b[4 : 4+short]
		case short == 0 && length <= len(b)-8:
			end := 8 + length
			if matType(first) != matCompressed {
				end = min((end+7)&^7, len(b))
			}
			*data = b[end:]
			return matType(first), b[8 : 8+length]
		}
	}
	r.damaged, *data = true, nil
	return 0, nil
}

// matrix notes the variable in body. Within a struct, name is its whole path.
func (r *mat5Reader) matrix(body []byte, name string, depth int) {
	const (
		structClass, textClass, sparseClass = 2, 4, 5
		firstNumberClass, lastNumberClass   = 6, 15
		complexFlag                         = 0x800
	)
	if len(body) == 0 { // an empty field
		return
	}
	_, flags := r.element(&body)
	if len(flags) < 4 {
		r.damaged = true
		return
	}
	class := r.order.Uint32(flags) & 0xff
	_, sizes := r.element(&body)
	if class > lastNumberClass { // objects and functions are laid out otherwise
		r.variables = append(r.variables, matVariable{name: string(sizes), unfit: "is an object"})
		return
	}
	if _, own := r.element(&body); depth == 0 {
		name = string(own)
	}
	if len(sizes) < 8 {
		r.damaged = true
		return
	}
	v := matVariable{name: name, order: r.order, rows: int(int32(r.order.Uint32(sizes))), columns: int(int32(r.order.Uint32(sizes[4:])))}
	switch {
	case name == "": // MATLAB's own data on objects
		return
	case len(sizes) > 8:
		v.unfit = "has more than two dimensions"
	case class == structClass:
		v.unfit = "is a struct"
		if v.rows == 1 && v.columns == 1 && depth < mat5MaxDepth {
			r.fields(body, name, depth)
		}
	case class == textClass:
		v.unfit = "is text"
	case class == sparseClass:
		v.unfit = "is sparse"
	case class < firstNumberClass:
		v.unfit = "is a cell array or an object"
	case r.order.Uint32(flags)&complexFlag != 0:
		v.unfit = "is complex"
	default:
		v.kind, v.data = r.element(&body)
		r.damaged = r.damaged || !v.fits(len(v.data))
	}
	r.variables = append(r.variables, v)
}

// fields notes the fields of a struct, each named path.field.
func (r *mat5Reader) fields(body []byte, path string, depth int) {
	_, length := r.element(&body)
	_, names := r.element(&body)
	if len(length) < 4 {
		r.damaged = true
		return
	}
	for n := int(r.order.Uint32(length)); n > 0 && len(names) >= n && !r.damaged; names = names[n:] {
		name, _, _ := bytes.Cut(names[:n], []byte{0})
		_, field := r.element(&body)
		r.matrix(field, path+"."+string(name), depth+1)
	}
}
