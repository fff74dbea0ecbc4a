package urdf

import (
	"maps"
	"slices"
)

// Link returns the link with this name, to read or change in place, or nil.
// It searches all links, and the pointer lasts until Links is appended to.
func (r *Robot) Link(name string) *Link {
	for i := range r.Links {
		if r.Links[i].Name == name {
			return &r.Links[i]
		}
	}
	return nil
}

// Joint is [Robot.Link] for joints.
func (r *Robot) Joint(name string) *Joint {
	for i := range r.Joints {
		if r.Joints[i].Name == name {
			return &r.Joints[i]
		}
	}
	return nil
}

// Clone returns a copy that can be changed without changing r.
func (r *Robot) Clone() *Robot {
	clone := *r
	clone.Links, clone.Joints, clone.Loops = slices.Clone(r.Links), slices.Clone(r.Joints), slices.Clone(r.Loops)
	clone.Warnings, clone.Source.Packages = slices.Clone(r.Warnings), maps.Clone(r.Source.Packages)
	for i := range clone.Links {
		link := &clone.Links[i]
		link.Visuals, link.Collisions = cloneShapes(link.Visuals), cloneShapes(link.Collisions)
	}
	for i := range clone.Joints {
		clone.Joints[i].Mimic = clonePointer(clone.Joints[i].Mimic)
	}
	return &clone
}

func cloneShapes(shapes []Shape) []Shape {
	shapes = slices.Clone(shapes)
	for i := range shapes {
		shape := &shapes[i]
		shape.Material.Color = clonePointer(shape.Material.Color)
		for _, p := range surfaceProperties {
			field := p.field(&shape.Surface)
			*field = clonePointer(*field)
		}
	}
	return shapes
}

func clonePointer[T any](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}

func (r *Robot) linkNames() []string {
	names := make([]string, len(r.Links))
	for i := range r.Links {
		names[i] = r.Links[i].Name
	}
	return names
}

func (r *Robot) jointNames() []string {
	names := make([]string, len(r.Joints))
	for i := range r.Joints {
		names[i] = r.Joints[i].Name
	}
	return names
}

func (r *Robot) linkIndex() map[string]int  { return firstIndex(r.linkNames()) }
func (r *Robot) jointIndex() map[string]int { return firstIndex(r.jointNames()) }

// firstIndex maps each name to where it first occurs.
func firstIndex(names []string) map[string]int {
	index := make(map[string]int, len(names))
	for i, name := range slices.Backward(names) {
		index[name] = i
	}
	return index
}
