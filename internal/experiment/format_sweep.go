package experiment

import "github.com/urdf2sim/urdf2sim/internal/yamlfile"

// Sweep is the part of a scenario that makes many runs of it.
type Sweep struct {
	yamlfile.Where
	Vary     yamlfile.Map[Spread] `key:"vary" doc:"Grids and distributions, by the path of a value, such as bodies.payload.mass."`
	Samples  int                  `key:"samples" min:"1" doc:"Draws from the distributions at each point of the grids. Default: 100."`
	Seed     int                  `key:"seed" min:"0" doc:"Of the draws. Default: 0."`
	Measures []string             `key:"measures" doc:"peak, rms, mean, min, max or final of a column or pattern, such as peak(*.tau)."`
	Outputs  []string             `key:"outputs" doc:"Files to write: .csv, .parquet, .png, .svg, or - for CSV on standard output."`
}

// Spread is the values that one parameter takes. Numbers are kept as written,
// since they may have a unit.
type Spread struct {
	yamlfile.Where
	Values  []*yamlfile.Node   `key:"values,short" either:"spread" doc:"A grid of these values, of any kind."`
	From    *yamlfile.Node     `key:"from" either:"spread" doc:"The first value of an even grid."`
	To      *yamlfile.Node     `key:"to" doc:"Its last value."`
	Count   int                `key:"count" min:"2" doc:"Its number of values."`
	Uniform *[2]*yamlfile.Node `key:"uniform" either:"spread" doc:"Draws evenly between two values."`
	Log     bool               `key:"log" doc:"Makes a grid or a uniform draw even in the logarithm."`
	Normal  *Normal            `key:"normal" either:"spread" doc:"Draws from a normal distribution."`
	Choice  []*yamlfile.Node   `key:"choice" either:"spread" doc:"Draws one of these values, of any kind."`
}

// Normal is a normal distribution, which may be cut off.
type Normal struct {
	Mean      *yamlfile.Node `key:"mean,required" doc:"Its middle."`
	Deviation *yamlfile.Node `key:"deviation,required" doc:"The standard deviation."`
	Min       *yamlfile.Node `key:"min" doc:"Leaves out what is below."`
	Max       *yamlfile.Node `key:"max" doc:"Leaves out what is above."`
}
