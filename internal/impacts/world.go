// Package impacts makes contact hard: impulses with restitution and friction,
// between shapes and the ground and between spheres.
//
// It corrects a step that was taken without it. Within that step each coordinate
// follows a parabola, on which the time of every impact is located. An impact
// changes only the robots that it touches, so the cost grows with the number of
// contacts and not with its square. Contacts too slow to bounce are then solved
// together for the end of the step, and their forces start the next one.
package impacts

import (
	"fmt"

	"github.com/urdf2sim/urdf2sim/internal/contacts"
	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Scene is what can collide.
type Scene struct {
	Tree    *tree.Tree
	Ground  []contacts.Shape // these touch the ground
	Spheres []contacts.Shape // and these each other
	Normal  spatial.Vec3     // of the ground
	Gravity float64          // m/s²; it sets the speed below which nothing bounces
	Start   []float64        // spheres of one robot that overlap at this pose never collide

	// Yield replaces each joint force by the acceleration that it adds. Stiff
	// joint forces resist a steady push, but have no time for a sudden one.
	Yield func(forces [][]float64, sudden bool)
}

// Held is a contact that carried a force through the last step.
type Held struct {
	Key          Key
	Frames       [2]int64     // the second is −1 for the ground
	Point, Force spatial.Vec3 // in the world; on the first link
}

// Key names a contact from step to step: a shape and one of its points, or
// minus one less each of two spheres.
type Key [2]int64

// World resolves the contacts of one simulation.
type World struct {
	Scene
	Held []Held // the only state

	groups  []group
	groupOf []int // by body
	probes  [][]float64
	exempt  map[Key]bool
	grid    grid

	// Of the present step.
	h, restSpeed         float64
	poses                []spatial.Transform
	motions              []spatial.Motion
	contacts             []contact
	arena                []float64
	previous             map[Key]spatial.Vec3
	events               queue
	together             []int
	hasSteady, hasSudden bool
}

// group is a set of coordinates that no force ties to any other. Within a step,
// at the time t from its start, they have the velocity v + a·t, and lie at
// d + v·t + a·t²/2 from the step's middle.
type group struct {
	coordinates    []int
	lone           bool // one rigid body, for which sudden and steady are the same
	d, v, a        []float64
	start          []float64 // v before any impulse
	shift          []float64 // of the step's end, by all impulses
	steady, sudden []float64 // inverse mass matrices
	contacts       []int
	touched        int // the last sweep that changed v
}

// mostCoordinates bounds a group, whose inverse mass matrix is dense.
const mostCoordinates = 1000

// New prepares a scene.
func New(scene Scene) (*World, error) {
	t := scene.Tree
	w := &World{
		Scene: scene, exempt: map[Key]bool{}, previous: map[Key]spatial.Vec3{}, grid: newGrid(scene.Spheres),
		poses: make([]spatial.Transform, len(t.Bodies)), motions: make([]spatial.Motion, len(t.Bodies)),
	}
	w.findGroups()
	for i := range w.groups {
		g := &w.groups[i]
		n := len(g.coordinates)
		if n > mostCoordinates {
			return nil, fmt.Errorf("hard impacts take robots of at most %d degrees of freedom, and one has %d", mostCoordinates, n)
		}
		g.d, g.v, g.a, g.shift = make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
		g.start, g.steady = make([]float64, n), make([]float64, n*n)
		if g.sudden = g.steady; !g.lone {
			g.sudden = make([]float64, n*n)
		}
		for len(w.probes) < n {
			w.probes = append(w.probes, make([]float64, t.NV))
		}
	}

	plain.Poses(w.poses, t, scene.Start)
	w.grid.pairs(w.poses, -1e-9, func(a, b int) {
		if w.groupOf[w.Spheres[a].Body] == w.groupOf[w.Spheres[b].Body] {
			w.exempt[pairKey(a, b)] = true
		}
	})
	return w, nil
}

func pairKey(a, b int) Key { return Key{int64(-1 - a), int64(-1 - b)} }

// findGroups joins bodies with their parents, mimic joints and loops.
func (w *World) findGroups() {
	t := w.Tree
	roots := make([]int, len(t.Bodies))
	for i := range roots {
		roots[i] = i
	}
	find := func(i int) int {
		for ; roots[i] != i; i = roots[i] {
			roots[i] = roots[roots[i]]
		}
		return i
	}
	join := func(a, b int) {
		if a > 0 && b > 0 {
			roots[find(a)] = find(b)
		}
	}
	for i := 1; i < len(t.Bodies); i++ {
		join(i, t.Bodies[i].Parent)
		join(i, t.Joints[t.Joints[t.Bodies[i].Joint].Leader].Body)
	}
	for _, loop := range t.Loops {
		join(loop.BodyA, loop.BodyB)
	}

	w.groupOf = make([]int, len(t.Bodies))
	index := map[int]int{}
	for i := 1; i < len(t.Bodies); i++ {
		b := &t.Bodies[i]
		k, known := index[find(i)]
		if !known {
			k, index[find(i)] = len(w.groups), len(w.groups)
			w.groups = append(w.groups, group{lone: true})
		}
		g, j := &w.groups[k], &t.Joints[b.Joint]
		w.groupOf[i], g.lone = k, g.lone && t.IsFreeRoot(b.Joint) && j.Damping == 0 && j.Friction == 0
		for d := 0; d < b.Dofs() && j.NV > 0; d++ {
			g.coordinates = append(g.coordinates, b.V+d)
		}
	}
}

// findMobility fills the inverse mass matrices, once a step. Groups do not feel
// each other, so one probe finds a column of all of them.
func (w *World) findMobility(sudden bool) {
	done := &w.hasSteady
	if sudden {
		done = &w.hasSudden
	}
	if *done {
		return
	}
	*done = true
	for _, probe := range w.probes {
		clear(probe)
	}
	width := 0
	for i := range w.groups {
		for column, v := range w.groups[i].coordinates {
			if len(w.groups[i].contacts) > 0 {
				w.probes[column][v], width = 1, max(width, column+1)
			}
		}
	}
	w.Yield(w.probes[:width], sudden)
	for i := range w.groups {
		g := &w.groups[i]
		matrix, n := g.steady, len(g.coordinates)
		if sudden {
			matrix = g.sudden
		}
		for column := 0; column < n && len(g.contacts) > 0 && (!sudden || !g.lone); column++ {
			for row, v := range g.coordinates {
				matrix[column*n+row] = w.probes[column][v]
			}
		}
	}
}
