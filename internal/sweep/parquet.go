package sweep

import (
	"errors"
	"io"
	"strconv"

	"github.com/parquet-go/parquet-go"

	"github.com/urdf2sim/urdf2sim/internal/tabular"
)

// writeParquet writes the row number as an integer, and empty cells as nulls.
func (j *Journal) writeParquet(w io.Writer) error {
	columns := j.sweep.allColumns()
	named := make([]tabular.Column, len(columns))
	for i, c := range columns {
		named[i] = tabular.Column{Name: c.Name, Unit: c.Unit}
	}
	out, err := tabular.NewTypedParquet(w, named, func(i int) parquet.Node {
		switch {
		case i == 0:
			return parquet.Optional(parquet.Int(64))
		case columns[i].Text:
			return parquet.Optional(parquet.String())
		}
		return parquet.Optional(parquet.Leaf(parquet.DoubleType))
	})
	if err != nil {
		return err
	}
	row := make(parquet.Row, len(columns))
	err = j.each(func(r *record) error {
		for i, cell := range r.allCells() {
			x, err := strconv.ParseFloat(cell, 64)
			switch {
			case i == 0:
				row[i] = parquet.Int64Value(int64(r.Row)).Level(0, 1, i)
			case columns[i].Text && cell != "":
				row[i] = parquet.ByteArrayValue([]byte(cell)).Level(0, 1, i)
			case err == nil:
				row[i] = parquet.DoubleValue(x).Level(0, 1, i)
			default:
				row[i] = parquet.NullValue().Level(0, 0, i)
			}
		}
		_, err := out.WriteRows([]parquet.Row{row})
		return err
	})
	return errors.Join(err, out.Close())
}
