package dynamics

import (
	"fmt"

	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/sizes"
)

// lanes holds the arguments of a vector kernel, with the states interleaved.
type lanes struct{ a, sound, q, v, tau, gravity []float64 }

// ForwardBatch is [Workspace.Forward] for many states, several at a time where
// the processor has vector instructions. Each slice holds the vectors of all
// states one after another. Results equal those of Forward bit for bit.
//
// If some states fail, the others are still computed, and the error names the
// first. To use several cores, give each a workspace and a part of the slices.
func (w *Workspace) ForwardBatch(a, q, v, tau []float64) error {
	nq, nv := w.tree.NQ, w.tree.NV
	count := len(q) / max(nq, 1)
	sizes.Check("q", q, count*nq)
	sizes.Check("v", v, count*nv)
	sizes.Check("a", a, count*nv)
	sizes.Check("tau", tau, count*nv)
	sizes.Apart(a, q, v, tau)

	var failure error
	alone := func(i int) {
		err := w.Forward(a[i*nv:][:nv], q[i*nq:][:nq], v[i*nv:][:nv], tau[i*nv:][:nv])
		if err != nil && failure == nil {
			failure = fmt.Errorf("state %d: %w", i, err)
		}
	}
	done := 0
	if width := w.wideForward.Lanes(); width > 1 {
		l := w.lanesOf(width)
		for ; done+width <= count; done += width {
			interleave(l.q, q[done*nq:], nq)
			interleave(l.v, v[done*nv:], nv)
			interleave(l.tau, tau[done*nv:], nv)
			w.wideForward.Run(l.a, l.sound, l.q, l.v, l.tau, l.gravity)
			separate(a[done*nv:], l.a, nv)
			for lane, sound := range l.sound {
				if sound != 1 {
					alone(done + lane)
				}
			}
		}
	}
	for ; done < count; done++ {
		alone(done)
	}
	return failure
}

func (w *Workspace) lanesOf(width int) *lanes {
	if w.lanes == nil || len(w.lanes.sound) != width {
		of := func(n int) []float64 { return kernel.Aligned(n * width) }
		nq, nv := w.tree.NQ, w.tree.NV
		w.lanes = &lanes{a: of(nv), sound: of(1), q: of(nq), v: of(nv), tau: of(nv), gravity: of(3)}
	}
	for i := range w.lanes.gravity {
		w.lanes.gravity[i] = w.gravity[i/width]
	}
	return w.lanes
}

// interleave fills the lanes from vectors of length n. It takes four at a time,
// which every vector width is a multiple of.
func interleave(lanes, vectors []float64, n int) {
	width := len(lanes) / n
	for lane := 0; lane < width; lane += 4 {
		a, b, c, d := four(vectors[lane*n:], n)
		for i := range a {
			to := (*[4]float64)(lanes[i*width+lane:])
			to[0], to[1], to[2], to[3] = a[i], b[i], c[i], d[i]
		}
	}
}

// separate undoes interleave.
func separate(vectors, lanes []float64, n int) {
	width := len(lanes) / n
	for lane := 0; lane < width; lane += 4 {
		a, b, c, d := four(vectors[lane*n:], n)
		for i := range a {
			from := (*[4]float64)(lanes[i*width+lane:])
			a[i], b[i], c[i], d[i] = from[0], from[1], from[2], from[3]
		}
	}
}

func four(x []float64, n int) (a, b, c, d []float64) {
	return x[:n], x[n:][:n], x[2*n:][:n], x[3*n:][:n]
}
