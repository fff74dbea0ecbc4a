package tabular

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"strings"
)

// The element types of a little-endian MAT v4 matrix.
const (
	matDouble = 0
	matInt32  = 20
	matText   = 51
)

type matWriter struct {
	file          io.WriterAt
	out           *bufio.Writer
	columns, rows int
	first, last   float64 // times
	tailAt        int64   // where the part begins that Close writes again
	line          []byte
}

// NewMAT returns a writer of the result format of Dymola and OpenModelica: MAT
// v4, "Atrajectory 1.1", stored row after row. The first column is the time.
func NewMAT(file io.WriterAt, columns []Column) Writer {
	names, descriptions := make([]string, len(columns)), make([]string, len(columns))
	var info []byte
	modelicaUnit := strings.NewReplacer("·", ".", "²", "2", "³", "3")
	for i, column := range columns {
		names[i] = column.Name
		if column.Unit != "" {
			descriptions[i] = "[" + modelicaUnit.Replace(column.Unit) + "]"
		}
		// The matrix (0 for time), the place in it, linear interpolation, no extrapolation.
		info = appendInt32(info, 2*min(i, 1), i+1, 0, -1)
	}
	head := appendMatHeader(nil, "Aclass", matText, 4, 11)
	for i := range 11 { // the one matrix that is not transposed
		head = append(head, "Atrajectory"[i], "1.1        "[i], ' ', "binTrans   "[i])
	}
	head = appendMatTexts(head, "name", names)
	head = appendMatTexts(head, "description", descriptions)
	head = append(appendMatHeader(head, "dataInfo", matInt32, 4, len(columns)), info...)

	m := &matWriter{file: file, columns: len(columns), tailAt: int64(len(head))}
	m.out = bufio.NewWriterSize(io.NewOffsetWriter(file, 0), 64<<10)
	_, _ = m.out.Write(m.appendTail(head)) // out repeats the error later
	return m
}

// appendTail appends the time span and the header of the rows that follow.
func (m *matWriter) appendTail(b []byte) []byte {
	b = appendFloat64(appendMatHeader(b, "data_1", matDouble, 1, 2), m.first, m.last)
	return appendMatHeader(b, "data_2", matDouble, m.columns, m.rows)
}

func (m *matWriter) Write(row []float64) error {
	checkRow(row, m.columns)
	if m.rows == math.MaxInt32 {
		return errors.New("a .mat file cannot hold more rows")
	}
	if m.rows == 0 {
		m.first = row[0]
	}
	m.last = row[0]
	m.rows++
	m.line = appendFloat64(m.line[:0], row...)
	_, err := m.out.Write(m.line)
	return err
}

func (m *matWriter) Close() error {
	if err := m.out.Flush(); err != nil {
		return err
	}
	_, err := m.file.WriteAt(m.appendTail(nil), m.tailAt)
	return err
}

func appendMatHeader(b []byte, name string, kind, rows, columns int) []byte {
	return append(appendInt32(b, kind, rows, columns, 0, len(name)+1), name+"\x00"...)
}

// appendMatTexts appends a matrix with one text in each column, padded with blanks.
func appendMatTexts(b []byte, name string, texts []string) []byte {
	longest := 0
	for _, text := range texts {
		longest = max(longest, len(text))
	}
	b = appendMatHeader(b, name, matText, longest+1, len(texts))
	for _, text := range texts {
		b = append(b, text+strings.Repeat(" ", longest+1-len(text))...)
	}
	return b
}

func appendInt32(b []byte, values ...int) []byte {
	for _, x := range values {
		b = binary.LittleEndian.AppendUint32(b, uint32(x))
	}
	return b
}

func appendFloat64(b []byte, values ...float64) []byte {
	for _, x := range values {
		b = binary.LittleEndian.AppendUint64(b, math.Float64bits(x))
	}
	return b
}
