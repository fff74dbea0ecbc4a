package ode

import "fmt"

// Save appends to dst all that Restore needs to continue bit for bit.
func (r *Radau) Save(dst []float64) []float64 {
	dst = append(dst, r.t, r.nextStep, r.lastStep, r.lastError, r.staleness, r.matrix.step)
	for _, vector := range r.savedVectors() {
		dst = append(dst, vector...)
	}
	return dst
}

// Restore takes over what Save gave for the same system and tolerance. It
// leaves the counts alone.
func (r *Radau) Restore(saved []float64) error {
	const scalars = 6
	want := scalars
	for _, vector := range r.savedVectors() {
		want += len(vector)
	}
	if len(saved) != want {
		return fmt.Errorf("the saved integrator has %d values, but this system needs %d", len(saved), want)
	}
	r.history = history{t: saved[0], nextStep: saved[1], lastStep: saved[2], lastError: saved[3], staleness: saved[4]}
	rest := saved[scalars:]
	for _, vector := range r.savedVectors() {
		rest = rest[copy(vector, rest):]
	}
	r.matrix.step = 0
	if step := saved[5]; step > 0 {
		r.matrix.factor(step)
	}
	return nil
}

func (r *Radau) savedVectors() [6][]float64 {
	return [6][]float64{r.y, r.last[0], r.last[1], r.last[2], r.matrix.jacobian, r.matrix.pairs}
}
