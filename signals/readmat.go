package signals

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// matMaxValues keeps a small compressed file from taking all memory.
const matMaxValues = 50_000_000

var errMATDamaged = errors.New("the MAT file is damaged or cut short")

// matType is how numbers are stored, by the codes of MAT version 5.
type matType uint32

const (
	matInt8, matUint8   matType = 1, 2
	matInt16, matUint16 matType = 3, 4
	matInt32, matUint32 matType = 5, 6
	matSingle           matType = 7
	matDouble           matType = 9
	matInt64, matUint64 matType = 12, 13
	matMatrix           matType = 14
	matCompressed       matType = 15
)

// size returns the bytes of one number, or 0 for a type that is no number.
func (t matType) size() int {
	switch t {
	case matInt8, matUint8:
		return 1
	case matInt16, matUint16:
		return 2
	case matInt32, matUint32, matSingle:
		return 4
	case matInt64, matUint64, matDouble:
		return 8
	default:
		return 0
	}
}

// matVariable is a variable of a MAT file, not yet decoded.
type matVariable struct {
	name          string
	unfit         string // why it is no table, such as "is complex"; empty if it is one
	rows, columns int
	kind          matType
	order         binary.ByteOrder
	data          []byte // column after column
}

func (v *matVariable) at(row, column int) float64 {
	b := v.data[(column*v.rows+row)*v.kind.size():]
	switch v.kind {
	case matInt8:
		return float64(int8(b[0]))
	case matUint8:
		return float64(b[0])
	case matInt16:
		return float64(int16(v.order.Uint16(b)))
	case matUint16:
		return float64(v.order.Uint16(b))
	case matInt32:
		return float64(int32(v.order.Uint32(b)))
	case matUint32:
		return float64(v.order.Uint32(b))
	case matInt64:
		return float64(int64(v.order.Uint64(b)))
	case matUint64:
		return float64(v.order.Uint64(b))
	case matSingle:
		return float64(math.Float32frombits(v.order.Uint32(b)))
	default:
		return math.Float64frombits(v.order.Uint64(b))
	}
}

// fits tells whether so many bytes can hold the variable's numbers.
func (v *matVariable) fits(length int) bool {
	size := v.kind.size()
	return size > 0 && v.rows >= 0 && v.columns >= 0 && v.rows*v.columns <= length/size
}

func readMAT(data []byte, file, wanted string) (*Matrix, error) {
	read := mat4Variables
	if isMAT5(data) {
		read = mat5Variables
	}
	variables, err := read(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	if m := resultMatrix(variables, file); m != nil && wanted == "" {
		return m, nil
	}
	var tables []matVariable
	var names []string
	for _, v := range variables {
		if v.unfit == "" && v.rows*v.columns == 0 {
			v.unfit = "is empty"
		} else if v.unfit == "" && v.rows*v.columns > matMaxValues {
			v.unfit = "has more than 50 million values"
		}
		if v.unfit == "" {
			tables, names = append(tables, v), append(names, v.name)
		} else if v.name == wanted && wanted != "" {
			return nil, fmt.Errorf("%s: the variable %q %s; a table must be a full matrix of real numbers", file, v.name, v.unfit)
		}
	}
	index, err := choose(file, wanted, names)
	if err != nil {
		return nil, err
	}
	v := &tables[index]
	return &Matrix{Rows: newRows(v.rows, v.columns, v.at), file: file, name: v.name}, nil
}

func newRows(height, width int, at func(row, column int) float64) [][]float64 {
	rows, values := make([][]float64, height), make([]float64, height*width)
	for i := range rows {
		rows[i] = values[i*width : (i+1)*width : (i+1)*width]
		for j := range width {
			rows[i][j] = at(i, j)
		}
	}
	return rows
}

// resultMatrix returns the trajectories of a result file as urdf2sim, Dymola and
// OpenModelica write it, one column for each that is stored, or nil for any
// other file.
func resultMatrix(variables []matVariable, file string) *Matrix {
	find := func(name string) *matVariable {
		i := slices.IndexFunc(variables, func(v matVariable) bool { return v.name == name && v.data != nil })
		if i < 0 {
			return nil
		}
		return &variables[i]
	}
	names, info, values := find("name"), find("dataInfo"), find("data_2")
	if find("Aclass") == nil || names == nil || info == nil || values == nil ||
		info.rows != 4 || info.columns != names.columns || values.rows*values.columns == 0 || values.rows*values.columns > matMaxValues {
		return nil
	}
	m := &Matrix{file: file, Header: make([]string, values.rows)}
	for i := range names.columns {
		block, place := info.at(0, i), info.at(1, i)
		if (block == 0 || block == 2) && place >= 1 && place <= float64(values.rows) && m.Header[int(place)-1] == "" {
			m.Header[int(place)-1] = strings.TrimRight(string(names.data[i*names.rows:][:names.rows]), " \x00")
		}
	}
	m.Rows = newRows(values.columns, values.rows, func(row, column int) float64 { return values.at(column, row) })
	return m
}

// mat4Header reads the header of a variable of version 4: five 32-bit integers
// and a name. The decimal digits of the first are byte order, 0, type and form.
func mat4Header(data []byte) (v matVariable, parts int, rest []byte, ok bool) {
	const length = 20
	if len(data) < length {
		return v, 0, nil, false
	}
	v.order = binary.LittleEndian
	code := v.order.Uint32(data)
	if code >= 1000 {
		v.order = binary.BigEndian
		code = v.order.Uint32(data) - 1000
	}
	field := func(i int) int { return int(int32(v.order.Uint32(data[4*i:]))) }
	imaginary, nameLength := field(3), field(4)
	if code/10 > 5 || code%10 > 2 || imaginary&^1 != 0 || nameLength < 1 || nameLength > len(data)-length {
		return v, 0, nil, false
	}
	v.name = string(bytes.TrimRight(data[length:][:nameLength], "\x00"))
	v.rows, v.columns = field(1), field(2)
	v.kind = [...]matType{matDouble, matSingle, matInt32, matInt16, matUint16, matUint8}[code/10]
	v.unfit = [...]string{"", "is text", "is sparse"}[code%10]
	if imaginary == 1 {
		v.unfit = "is complex"
	}
	return v, 1 + imaginary, data[length+nameLength:], true
}

func isMAT4(data []byte) bool {
	_, _, _, ok := mat4Header(data)
	return ok
}

func mat4Variables(data []byte) (variables []matVariable, err error) {
	for len(data) > 0 {
		v, parts, rest, ok := mat4Header(data)
		if !ok || !v.fits(len(rest)/parts) {
			return nil, errMATDamaged
		}
		length := v.rows * v.columns * v.kind.size()
		v.data, data = rest[:length], rest[parts*length:]
		variables = append(variables, v)
	}
	return variables, nil
}
