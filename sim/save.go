package sim

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/engine"
	"github.com/urdf2sim/urdf2sim/internal/impacts"
)

// savedHeader starts a saved state. The engine's and the extra state, the
// watches, and the hard contacts or the adaptive solver's state follow it, all little-endian.
type savedHeader struct {
	Structure       engine.Structure
	Step, Tolerance float64
	Watches, Extra  int64

	Time     float64
	Clock    clock
	Controls int64
	Stale    bool
}

func (s *Sim) header() savedHeader {
	return savedHeader{
		s.engine.Structure(), s.options.Step, s.options.Tolerance, int64(len(s.watches)), int64(len(s.extra)),
		s.time, s.clock, s.controls, s.adaptive == nil || s.adaptive.stale,
	}
}

// Save returns the whole state, from which [Sim.Restore] continues bit for bit.
// It is meant for branching and checkpoints with one build of a program, and is
// no file format. A controller's own state is not in it.
func (s *Sim) Save() []byte {
	header := s.header()
	parts := []any{header, s.engine.State.Of(s.memory), s.extra, s.extraRates}
	for _, w := range s.watches {
		parts = append(parts, w.watchState)
	}
	if s.hard != nil {
		parts = append(parts, s.hard.Held)
	}
	if !header.Stale {
		parts = append(parts, s.adaptive.solver.Save(nil))
	}
	var saved []byte
	for _, part := range parts {
		saved, _ = binary.Append(saved, binary.LittleEndian, part) // cannot fail: all have fixed sizes
	}
	return saved
}

// Restore takes over a state that was saved from a simulation of the same model
// and options. On an error nothing changes.
func (s *Sim) Restore(saved []byte) error {
	r := bytes.NewReader(saved)
	var err error
	read := func(into any) { err = errors.Join(err, binary.Read(r, binary.LittleEndian, into)) }

	var header savedHeader
	read(&header)
	if own := s.header(); err == nil && (header.Structure != own.Structure || header.Watches != own.Watches || header.Extra != own.Extra ||
		header.Step != own.Step || header.Tolerance != own.Tolerance) {
		return errors.New("the saved state is of another model, or of other options")
	}
	state, watches := make([]float64, s.engine.State.Len+2*len(s.extra)), slices.Clone(s.watches)
	read(state)
	for i := range watches {
		read(&watches[i].watchState)
	}
	var held []impacts.Held
	if s.hard != nil {
		held = make([]impacts.Held, r.Len()/binary.Size(impacts.Held{}))
		read(held)
	}
	if err == nil && !header.Stale && s.adaptive != nil {
		solver := make([]float64, r.Len()/8)
		read(solver)
		err = s.adaptive.solver.Restore(solver)
	}
	if err != nil {
		return fmt.Errorf("the saved state is damaged: %w", err)
	}

	for _, part := range [][]float64{s.engine.State.Of(s.memory), s.extra, s.extraRates} {
		state = state[copy(part, state):]
	}
	s.time, s.clock, s.controls, s.watches, s.failure = header.Time, header.Clock, header.Controls, watches, nil
	s.changed()
	if s.hard != nil {
		s.hard.Held = held
	}
	if s.adaptive != nil {
		s.adaptive.stale = header.Stale
	}
	return nil
}
