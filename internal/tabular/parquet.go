package tabular

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/parquet-go/parquet-go"
)

// rowGroupValues bounds what is held in memory, at 8 bytes a value. The format's
// footer adds about a kilobyte for each column of each group.
const rowGroupValues = 1 << 20

type parquetWriter struct {
	out  *parquet.GenericWriter[any]
	rows [1]parquet.Row
}

// orderedGroup keeps the order of the columns, which a parquet.Group sorts.
type orderedGroup struct {
	parquet.Group
	fields []parquet.Field
}

func (g orderedGroup) Fields() []parquet.Field { return g.fields }

// NewParquet returns a writer of one double column for each column. The file's
// metadata "units" is a JSON object from names to units. Names must differ.
func NewParquet(w io.Writer, columns []Column) (Writer, error) {
	out, err := NewTypedParquet(w, columns, func(int) parquet.Node { return parquet.Leaf(parquet.DoubleType) })
	if err != nil {
		return nil, err
	}
	return &parquetWriter{out: out, rows: [1]parquet.Row{make(parquet.Row, len(columns))}}, nil
}

// NewTypedParquet is [NewParquet] for columns of any type.
func NewTypedParquet(w io.Writer, columns []Column, typeOf func(column int) parquet.Node) (*parquet.GenericWriter[any], error) {
	group, units := orderedGroup{Group: parquet.Group{}}, map[string]string{}
	for i, column := range columns {
		if group.Group[column.Name] != nil {
			return nil, fmt.Errorf("two columns are named %q, which Parquet does not allow", column.Name)
		}
		group.Group[column.Name], units[column.Name] = typeOf(i), column.Unit
		group.fields = append(group.fields, parquet.Group{column.Name: typeOf(i)}.Fields()...)
	}
	unitsJSON, err := json.Marshal(units)
	if err != nil {
		return nil, err
	}
	groupRows := max(rowGroupValues/len(columns), 1024)
	return parquet.NewGenericWriter[any](w, parquet.NewSchema("results", group),
		parquet.Compression(&parquet.Snappy),
		parquet.MaxRowsPerRowGroup(int64(groupRows)),
		parquet.PageBufferSize(min(8*groupRows, 256<<10)),
		parquet.ColumnPageBuffers(parquet.NewChunkBufferPool(4<<10)),
		parquet.KeyValueMetadata("units", string(unitsJSON))), nil
}

func (p *parquetWriter) Write(row []float64) error {
	checkRow(row, len(p.rows[0]))
	for i, x := range row {
		p.rows[0][i] = parquet.DoubleValue(x).Level(0, 0, i)
	}
	_, err := p.out.WriteRows(p.rows[:])
	return err
}

func (p *parquetWriter) Close() error { return p.out.Close() }
