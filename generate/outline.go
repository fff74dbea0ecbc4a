package generate

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// outline is a robot in the form in which two versions of it are compared.
type outline struct {
	Links  []part `json:"links"`
	Joints []part `json:"joints"`
}

// part is a link or a joint. Only its values may change in an update.
type part struct {
	Name       string            `json:"name"`
	Identifier string            `json:"identifier"`
	Type       urdf.JointType    `json:"type,omitempty"`
	Parent     string            `json:"parent,omitempty"`
	Child      string            `json:"child,omitempty"`
	Values     map[string]string `json:"values"`
}

func outlineOf(robot *urdf.Robot, names plan.Names) outline {
	var o outline
	for _, link := range robot.Links {
		o.Links = append(o.Links, part{Name: link.Name, Identifier: names.Links[link.Name], Values: linkValues(link)})
	}
	for _, joint := range robot.Joints {
		o.Joints = append(o.Joints, part{
			Name: joint.Name, Identifier: names.Joints[joint.Name],
			Type: joint.Type, Parent: joint.Parent, Child: joint.Child, Values: jointValues(joint),
		})
	}
	return o
}

func linkValues(link urdf.Link) map[string]string {
	inertial, tensor := link.Inertial, link.Inertial.Tensor
	values := map[string]string{
		"mass": numbers(inertial.Mass),
		"ixx":  numbers(tensor.At(0, 0)), "ixy": numbers(tensor.At(0, 1)), "ixz": numbers(tensor.At(0, 2)),
		"iyy": numbers(tensor.At(1, 1)), "iyz": numbers(tensor.At(1, 2)), "izz": numbers(tensor.At(2, 2)),
		"inertial xyz": numbers(inertial.Origin.XYZ[:]...), "inertial rpy": numbers(inertial.Origin.RPY[:]...),
	}
	for kind, shapes := range map[string][]urdf.Shape{"visual": link.Visuals, "collision": link.Collisions} {
		for i, shape := range shapes {
			key := kind
			if i > 0 {
				key = fmt.Sprint(kind, " ", i+1)
			}
			values[key] = describeGeometry(shape.Geometry)
			values[key+" xyz"], values[key+" rpy"] = numbers(shape.Origin.XYZ[:]...), numbers(shape.Origin.RPY[:]...)
			if color := shape.Material.Color; color != nil {
				values[key+" rgba"] = numbers(color[:]...)
			}
			surface := shape.Surface
			for name, value := range map[string]*float64{" friction": surface.Friction, " stiffness": surface.Stiffness, " damping": surface.Damping} {
				if value != nil {
					values[key+name] = numbers(*value)
				}
			}
		}
	}
	return values
}

func describeGeometry(g urdf.Geometry) string {
	switch g.Kind {
	case urdf.Box:
		return "box " + numbers(g.Size[:]...)
	case urdf.Sphere:
		return "sphere radius " + numbers(g.Radius)
	case urdf.Mesh:
		if scale := numbers(g.Scale[:]...); scale != "0 0 0" && scale != "1 1 1" {
			return "mesh " + g.Filename + " scale " + scale
		}
		return "mesh " + g.Filename
	default:
		return fmt.Sprintf("%s radius %s length %s", g.Kind, numbers(g.Radius), numbers(g.Length))
	}
}

func jointValues(joint urdf.Joint) map[string]string {
	values := map[string]string{"xyz": numbers(joint.Origin.XYZ[:]...), "rpy": numbers(joint.Origin.RPY[:]...)}
	if joint.Type == urdf.Fixed {
		return values
	}
	if joint.Type.OneAxis() || joint.Type == urdf.Planar {
		values["axis"] = numbers(joint.Axis[:]...)
	}
	for name, value := range map[string]float64{
		"lower": joint.Limit.Lower, "upper": joint.Limit.Upper, "effort": joint.Limit.Effort, "velocity": joint.Limit.Velocity,
		"damping": joint.Damping, "friction": joint.Friction, "armature": joint.Armature,
		"stiffness": joint.Stiffness, "rest position": joint.RestPosition,
	} {
		values[name] = numbers(value)
	}
	if mimic := joint.Mimic; mimic != nil {
		values["mimic"] = fmt.Sprintf("%s × %s + %s", numbers(mimic.Multiplier), mimic.Joint, numbers(mimic.Offset))
	}
	return values
}

func numbers(values ...float64) string {
	words := make([]string, len(values))
	for i, x := range values {
		words[i] = strconv.FormatFloat(x+0, 'g', -1, 64) // −0 + 0 is 0
	}
	return strings.Join(words, " ")
}

// compare lists the differences that an update cannot make, and those it can.
func (o outline) compare(next outline) (structure, values []string) {
	compareParts := func(kind string, old, next []part) {
		unmatched := make(map[string]part, len(old))
		for _, p := range old {
			unmatched[p.Name] = p
		}
		for _, now := range next {
			was, known := unmatched[now.Name]
			delete(unmatched, now.Name)
			if !known {
				structure = append(structure, fmt.Sprintf("%s %q was added", kind, now.Name))
				continue
			}
			for _, field := range [][3]string{{"type", string(was.Type), string(now.Type)}, {"parent", was.Parent, now.Parent}, {"child", was.Child, now.Child}} {
				if field[1] != field[2] {
					structure = append(structure, fmt.Sprintf("%s %q changed its %s from %q to %q", kind, now.Name, field[0], field[1], field[2]))
				}
			}
			values = append(values, changedValues(was, now)...)
		}
		for _, name := range slices.Sorted(maps.Keys(unmatched)) {
			structure = append(structure, fmt.Sprintf("%s %q was removed", kind, name))
		}
	}
	compareParts("link", o.Links, next.Links)
	compareParts("joint", o.Joints, next.Joints)
	return structure, values
}

func changedValues(was, now part) []string {
	all := map[string]string{}
	maps.Copy(all, was.Values)
	maps.Copy(all, now.Values)
	var lines []string
	for _, key := range slices.Sorted(maps.Keys(all)) {
		if was.Values[key] != now.Values[key] {
			lines = append(lines, fmt.Sprintf("%s %s %s → %s", now.Name, key, cmp.Or(was.Values[key], "none"), cmp.Or(now.Values[key], "none")))
		}
	}
	return lines
}

// impose gives a job the identifiers and the order of the outline's parts, on
// which the models of its package rely. The structures must be the same.
func (o outline) impose(job *plan.Job) {
	arrange := func(parts []part, identifiers map[string]string) map[string]int {
		places := make(map[string]int, len(parts))
		for i, p := range parts {
			places[p.Name], identifiers[p.Name] = i, p.Identifier
		}
		return places
	}
	links, joints := arrange(o.Links, job.Names.Links), arrange(o.Joints, job.Names.Joints)
	slices.SortFunc(job.Robot.Links, func(a, b urdf.Link) int { return links[a.Name] - links[b.Name] })
	slices.SortFunc(job.Robot.Joints, func(a, b urdf.Joint) int { return joints[a.Name] - joints[b.Name] })
}
