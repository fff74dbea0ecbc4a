package experiment

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/yamlfile"
	"github.com/urdf2sim/urdf2sim/robots"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// addRobots reports whether all could be read.
func (b *builder) addRobots() bool {
	d, o := b.doc, &b.file.options
	if d.Robot == nil && o.Robot != nil {
		d.Robot = &robot{mounting: mounting{place: place{Where: yamlfile.Where{Node: &yamlfile.Node{File: "-i"}}}}}
	}
	ok := true
	if r := d.Robot; r != nil {
		replace(&r.Stationary, o.Stationary)
		if o.Height != nil && !r.Stationary && r.Parent == "" {
			r.XYZ = r.XYZ[:min(len(r.XYZ), 2)]
		}
		ok = b.addRobot(r, or(r.Prefix, ""))
	} else if o.Stationary != nil || len(o.Args) > 0 {
		b.fail(d.Node, `-s and xacro arguments are for the scenario's "robot", but it has no such key`)
	}
	for _, entry := range d.Robots {
		ok = b.addRobot(&entry.Value, or(entry.Value.Prefix, entry.Key.Text+"_")) && ok
	}
	return ok
}

// carriesAll reports whether nothing but this robot hangs in the world.
func (b *builder) carriesAll(r *robot) bool {
	inWorld := func(m *mounting) bool { return cmp.Or(m.Parent, worldName) == worldName }
	return r == b.doc.Robot && r.Parent == "" &&
		!slices.ContainsFunc(b.doc.Robots, func(e yamlfile.Entry[robot]) bool { return inWorld(&e.Value.mounting) }) &&
		!slices.ContainsFunc(b.doc.Bodies, func(e yamlfile.Entry[body]) bool { return inWorld(&e.Value.mounting) })
}

func (b *builder) addRobot(r *robot, prefix string) bool {
	read, err := b.readRobot(r)
	if !b.check(r.Of("file"), err) {
		return false
	}
	if !slices.Contains(b.Robots, read) {
		b.Robots, b.Warnings = append(b.Robots, read), append(b.Warnings, read.Warnings...)
	}
	if r == b.doc.Robot {
		b.world.Name = read.Name
	}
	joint := urdf.Joint{Name: "root", Type: urdf.Floating}
	for read.Joint(joint.Name) != nil {
		joint.Name += "_"
	}
	if joint.Name = prefix + joint.Name; r.Stationary || r.Parent != "" || rootIsWorld(read) {
		joint.Type = urdf.Fixed
	}
	joint = b.mount(&r.mounting, joint, spatial.Vec3{})

	// A lone robot needs no link for the world, and is then just what the command line would make of it.
	isRoot := b.carriesAll(r) && prefix == "" && joint.Origin == urdf.Origin{}
	p, err := cached(b.file.cache, partKey{read, prefix, isRoot}, func() (*part, error) { return newPart(read, prefix, isRoot) })
	if !b.check(r.Node, err) {
		return false
	}
	joint.Child = p.root
	joints := append([]urdf.Joint{joint}, p.joints...)
	if isRoot {
		b.model.Mobile, joints = !r.Stationary, p.joints
	}
	b.world.Loops = append(b.world.Loops, p.loops...)
	return b.add(r.Node, "give the robot another prefix", p.links, joints)
}

func rootIsWorld(robot *urdf.Robot) bool {
	link := robot.Link(worldName)
	return link != nil && link.Inertial.Mass == 0 && !slices.ContainsFunc(robot.Joints, func(j urdf.Joint) bool { return j.Child == worldName })
}

// readRobot returns a robot that all variants share.
func (b *builder) readRobot(r *robot) (*urdf.Robot, error) {
	f, options := b.file, urdf.Options{Packages: map[string]string{}, Args: map[string]string{}}
	for _, entry := range r.Packages {
		options.Packages[entry.Key.Text] = f.Resolve(entry.Value)
	}
	for _, entry := range r.Args {
		options.Args[entry.Key.Text] = entry.Value
	}
	maps.Copy(options.Packages, f.options.Packages)
	if r == b.doc.Robot && f.options.Robot != nil {
		return f.options.Robot, nil
	} else if r == b.doc.Robot {
		maps.Copy(options.Args, f.options.Args)
	}
	if name, builtin := strings.CutPrefix(r.File, "builtin:"); builtin {
		return cached(f.cache, r.File, func() (*urdf.Robot, error) { return robots.Load(name) })
	}
	path := f.Resolve(r.File)
	b.Inputs = append(b.Inputs, path)
	return cached(f.cache, fmt.Sprintf("%q %q %q", path, options.Packages, options.Args), func() (*urdf.Robot, error) {
		if err := checkInput(path); err != nil && slices.Contains(robots.Names(), r.File) {
			return nil, fmt.Errorf("%s: no such file; did you mean builtin:%s?", path, r.File)
		} else if err != nil {
			return nil, err
		}
		return urdf.Load(path, options)
	})
}

// part is a robot as it goes into a world.
type part struct {
	links  []urdf.Link
	joints []urdf.Joint
	loops  []urdf.Loop
	root   string
}

type partKey struct {
	robot  *urdf.Robot
	prefix string
	isRoot bool
}

// newPart gives a robot its prefix, and its meshes their source.
func newPart(robot *urdf.Robot, prefix string, isRoot bool) (*part, error) {
	if prefix == "" && !isRoot {
		robot = withoutWorldName(robot)
	}
	const holder = "\x00" // no file has such a name
	whole := &urdf.Robot{Links: []urdf.Link{{Name: holder}}}
	if err := whole.Attach(robot, urdf.Joint{Name: holder, Parent: holder}, prefix); err != nil {
		return nil, err
	}
	p := &part{whole.Links[1:], whole.Joints[1:], whole.Loops, whole.Joints[0].Child}
	if isRoot {
		p.loops = robot.Loops // those to the world stay so
	}
	return p, nil
}

// renamedWorld is what a robot's link "world" is called in a world that has its own.
const renamedWorld = "robot_world"

func withoutWorldName(robot *urdf.Robot) *urdf.Robot {
	robot = robot.Clone()
	rename := func(links ...*string) {
		for _, link := range links {
			if *link == worldName {
				*link = renamedWorld
			}
		}
	}
	for i := range robot.Links {
		rename(&robot.Links[i].Name)
	}
	for i := range robot.Joints {
		rename(&robot.Joints[i].Parent, &robot.Joints[i].Child)
	}
	for i := range robot.Loops {
		rename(&robot.Loops[i].LinkA, &robot.Loops[i].LinkB)
	}
	return robot
}
