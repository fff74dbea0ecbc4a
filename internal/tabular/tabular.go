// Package tabular writes rows of numbers to files as they come, and thins them
// for plots, in memory that does not grow with the rows.
package tabular

import "fmt"

// Column names one value of each row.
type Column struct {
	Name string
	Unit string // such as "N·m" or "rad/s²"; empty if there is none
}

// Writer takes rows. Close completes the file, whenever it is called, and
// leaves the underlying stream open.
type Writer interface {
	// Write takes one value for each column. It does not keep row.
	Write(row []float64) error
	Close() error
}

func checkRow(row []float64, columns int) {
	if len(row) != columns {
		panic(fmt.Sprintf("tabular: row has %d values, want %d", len(row), columns))
	}
}
