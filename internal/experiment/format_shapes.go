package experiment

import (
	"github.com/urdf2sim/urdf2sim/internal/yamlfile"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// form is a shape centred on its origin and lying along z.
type form struct {
	Box       *spatial.Vec3 `key:"box" above:"0" either:"form" doc:"Edge lengths, m."`
	Sphere    *sphere       `key:"sphere" either:"form" doc:"A sphere."`
	Cylinder  *rod          `key:"cylinder" either:"form" doc:"A cylinder along z."`
	Capsule   *rod          `key:"capsule" either:"form" doc:"A cylinder along z with a half sphere added at each end."`
	Cone      *cone         `key:"cone" either:"form" doc:"A cone that points along z."`
	Pipe      *pipe         `key:"pipe" either:"form" doc:"A hollow cylinder along z."`
	Beam      *beam         `key:"beam" either:"form" doc:"A flat bar along z with round ends."`
	Gearwheel *gearwheel    `key:"gearwheel" either:"form" doc:"A spur gear about z."`
	Spring    *coil         `key:"spring" either:"form" doc:"A coil along z."`
	Mesh      *meshFile     `key:"mesh" either:"form" doc:"An STL, OBJ, COLLADA, glTF or DXF file."`
	Color     []float64     `key:"color" len:"3 4" min:"0" max:"1" doc:"Red, green, blue, and opacity."`
}

type sphere struct {
	Radius float64 `key:"radius,required,short" above:"0" doc:"m."`
}

type extent struct {
	Length float64 `key:"length" above:"0" doc:"Along z, m. Left out where the key to gives it."`
}

type rod struct {
	Radius float64 `key:"radius,required,short" above:"0" doc:"m."`
	extent
}

type cone struct {
	rod
	TopRadius float64 `key:"top_radius" min:"0" doc:"Cuts off the tip, m."`
}

type pipe struct {
	rod
	InnerRadius float64 `key:"inner_radius,required" above:"0" doc:"m."`
}

type beam struct {
	Width  float64 `key:"width,required" above:"0" doc:"Along x, m."`
	Height float64 `key:"height,required" above:"0" doc:"Along y, m."`
	extent
}

type gearwheel struct {
	rod
	Teeth int `key:"teeth" min:"4" max:"1000" doc:"Default: 20."`
}

type coil struct {
	rod
	WireRadius float64 `key:"wire_radius" above:"0" doc:"Default: a tenth of the radius."`
	Windings   float64 `key:"windings" min:"0.25" max:"1000" doc:"Default: 8."`
}

type meshFile struct {
	File  string       `key:"file,required,short" doc:"A path, or package://NAME/PATH."`
	Scale spatial.Vec3 `key:"scale" doc:"Along x, y and z."`
}

type sceneShape struct {
	yamlfile.Where
	form
	frame
	To *frame `key:"to" doc:"Stretches the shape to this frame's origin, wherever that moves."`
}
