package experiment

import (
	"github.com/urdf2sim/urdf2sim/internal/yamlfile"
	"github.com/urdf2sim/urdf2sim/signals"
)

type drive struct {
	yamlfile.Where
	Mode      string   `key:"mode,short" enum:"hold passive" either:"target" doc:"Hold the start position, or have no drive."`
	Position  *signal  `key:"position" either:"target" doc:"A servo's target, rad or m."`
	Velocity  *signal  `key:"velocity" either:"target" doc:"A servo's target, rad/s or m/s."`
	Torque    *signal  `key:"torque" either:"target" doc:"N·m or N."`
	Stiffness *float64 `key:"stiffness" min:"0" doc:"The gain on the error of position. Without both gains, they are chosen from the inertia."`
	Damping   *float64 `key:"damping" min:"0" doc:"The gain on the error of velocity."`
}

type signal struct {
	yamlfile.Where
	Constant *float64    `key:"constant,short,angle" either:"source" doc:"A value that never changes."`
	Step     *jump       `key:"step" either:"source" doc:"A jump."`
	Ramp     *ramp       `key:"ramp" either:"source" doc:"A change at a constant rate."`
	Sine     *sine       `key:"sine" either:"source" doc:"A sine wave."`
	Move     *singleMove `key:"move" either:"source" doc:"The fastest motion within limits of speed and acceleration."`
	Table    *table1D    `key:"table" either:"source" doc:"A column of a table whose first column is the time."`
	Table2D  *table2D    `key:"table2d" either:"source" doc:"A table of two inputs, which follow two signals."`
	Sum      []signal    `key:"sum" either:"source" doc:"Signals added up."`
	Filter   *filter     `key:"filter" doc:"A low-pass filter after the signal."`
}

type jump struct {
	Start float64 `key:"start" doc:"When it begins, s."`
	From  float64 `key:"from,angle" doc:"The value before."`
	To    float64 `key:"to,required,angle" doc:"The value after."`
}

type ramp struct {
	jump
	Duration float64 `key:"duration,required" min:"0" doc:"s."`
}

type singleMove struct {
	jump
	Speed        float64 `key:"speed,angle" above:"0" doc:"The limit of its rate. Default: none."`
	Acceleration float64 `key:"acceleration,required,angle" above:"0" doc:"The limit of its second derivative."`
}

type sine struct {
	Start     float64 `key:"start" doc:"When it begins, s."`
	Amplitude float64 `key:"amplitude,required,angle" doc:"Half its swing."`
	Frequency float64 `key:"frequency,required" min:"0" doc:"Hz."`
	Phase     float64 `key:"phase,angle" doc:"At the start."`
	Offset    float64 `key:"offset,angle" doc:"Its middle, and its value before the start."`
}

type table struct {
	yamlfile.Where
	File          string                `key:"file,short" either:"data" doc:"CSV, Modelica's text format, or a MAT file."`
	Rows          [][]float64           `key:"rows,short,angle" either:"data" doc:"The table itself."`
	Name          string                `key:"name" doc:"Which matrix of a text or MAT file."`
	Interpolation signals.Interpolation `key:"interpolation" enum:"linear constant akima modified-akima fritsch-butland steffen" doc:"Default: linear."`
	Extrapolation signals.Extrapolation `key:"extrapolation" enum:"hold last-slope periodic error" doc:"Default: hold."`
	Warn          bool                  `key:"warn" doc:"Warn if the run leaves the table."`
}

type table1D struct {
	table
	Column string `key:"column" doc:"Its name, or its number, with the time as 1. Default: 2."`
}

type table2D struct {
	table
	Inputs [2]signal `key:"inputs,required" doc:"The first runs down the first column, the second along the first row."`
}

type path struct {
	table
	Header []string `key:"header" doc:"The names of the columns, time and joints, where the table has none or others."`
	Filter *filter  `key:"filter" doc:"A low-pass filter after each column."`
}

type filter struct {
	yamlfile.Where
	Kind         string   `key:"kind" enum:"butterworth critically-damped" doc:"Default: butterworth."`
	Order        int      `key:"order" min:"1" max:"100" doc:"Default: 2."`
	Frequency    float64  `key:"frequency,short" above:"0" either:"pace" doc:"Where the gain has fallen by 3 dB, Hz."`
	TimeConstant float64  `key:"time_constant" above:"0" either:"pace" doc:"Of each pole, s."`
	Start        float64  `key:"start" doc:"When it begins, s."`
	Initial      *float64 `key:"initial,angle" doc:"Its value until then. Default: the input's, which is the steady state."`
}

type move struct {
	yamlfile.Where
	To           yamlfile.Map[float64] `key:"to,required,angle" doc:"Goals, by joint name or pattern."`
	Wait         float64               `key:"wait" min:"0" doc:"The pause before it, s."`
	Speed        float64               `key:"speed,angle" above:"0" doc:"A limit for all its joints, beside their own."`
	Acceleration float64               `key:"acceleration,angle" above:"0" doc:"A limit for all its joints, beside their own."`
}
