package sweep

import (
	"context"
	"errors"
	"iter"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/sim"
)

// Shard is part Index, from 1, of Count equal runs of rows.
type Shard struct{ Index, Count int }

// Whole is all rows.
var Whole = Shard{1, 1}

func (s Shard) rows(all int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for row := (s.Index-1)*all/s.Count + 1; row <= s.Index*all/s.Count && yield(row); row++ {
		}
	}
}

// Observer hears how a sweep goes.
type Observer struct {
	Progress func(share float64) // from 0 to 1
	Note     func(text string)
}

// Chunks grow while they are quick, so a kill costs little work, and no further
// than a size that keeps memory small.
const (
	quickChunk   = 500 * time.Millisecond
	largestChunk = 8 // times the first
)

// Run computes the rows of a shard that the journal lacks. If the context ends it,
// the rows that are done are kept.
func (j *Journal) Run(ctx context.Context, shard Shard, o Observer) (err error) {
	defer func() { err = errors.Join(err, j.closeOwn(), j.Refresh()) }()
	r := runner{Sweep: j.sweep, Observer: o, total: j.Missing(shard)}
	least := runtime.GOMAXPROCS(0)
	if r.first.CanBatch() == nil {
		least *= kernel.Widest().Lanes()
	}
	size, chunk := least, []int(nil)
	for row := range shard.rows(r.Rows) {
		if !j.has(row) {
			chunk = append(chunk, row)
		}
		if len(chunk) == 0 || len(chunk) < size && r.done+len(chunk) < r.total {
			continue
		}
		started := time.Now()
		if err := errors.Join(j.append(r.runChunk(ctx, chunk)), ctx.Err()); err != nil {
			return err
		}
		if r.done, chunk = r.done+len(chunk), chunk[:0]; time.Since(started) < quickChunk {
			size = min(2*size, largestChunk*least)
		}
		o.Progress(float64(r.done) / float64(r.total))
	}
	return nil
}

type runner struct {
	*Sweep
	Observer
	done, total int
	notes       []string
	previous    []trial // keeps its compiled programs alive for the next chunk
}

// trial is a row on its way.
type trial struct {
	*meter
	times
	err error
}

type times struct{ duration, interval float64 }

// runChunk returns the records of the rows that were not interrupted.
func (r *runner) runChunk(ctx context.Context, rows []int) (records []record) {
	trials := r.startAll(ctx, rows)
	r.previous = trials
	groups, order := map[times][]*trial{}, []times(nil)
	for i := range trials {
		if t := &trials[i]; t.err == nil {
			if groups[t.times] = append(groups[t.times], t); len(groups[t.times]) == 1 {
				order = append(order, t.times)
			}
		}
	}
	if len(order) > 1 {
		r.noteOnce("only rows with the same time and interval run side by side")
	}
	ahead := r.done
	for _, key := range order {
		r.runGroup(ctx, groups[key], ahead)
		ahead += len(groups[key])
	}
	for i, t := range trials {
		if t.err == nil || !errors.Is(t.err, ctx.Err()) {
			records = append(records, r.newRecord(rows[i], t))
		}
	}
	return records
}

func (r *runner) startAll(ctx context.Context, rows []int) []trial {
	trials := make([]trial, len(rows))
	var next atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := next.Add(1) - 1; i < int64(len(rows)); i = next.Add(1) - 1 {
				if trials[i].err = ctx.Err(); trials[i].err != nil {
					continue
				}
				run, s, err := r.start(rows[i])
				if trials[i].err = err; err == nil {
					trials[i] = trial{meter: newMeter(s, r.measures), times: times{run.Duration, run.Interval}}
				}
			}
		})
	}
	workers.Wait()
	return trials
}

// runGroup runs trials that have the same times, after so many others.
func (r *runner) runGroup(ctx context.Context, group []*trial, after int) {
	sims := make([]*sim.Sim, len(group))
	for i, t := range group {
		sims[i] = t.sim
	}
	switch backend, together := kernel.Widest(), sims[0].CanBatch(sims[1:]...); {
	case !slices.ContainsFunc(sims, func(s *sim.Sim) bool { return s.CanBatch() == nil }):
		r.noteOnce("not on the vector path: " + together.Error())
	case backend.Lanes() == 1:
		r.noteOnce("not on the vector path: the kernel " + backend.String() + " has one lane")
	case together != nil:
		r.noteOnce("only some rows share the vector path: " + together.Error())
	default:
		r.noteOnce("on the vector path, " + backend.String())
	}
	duration := group[0].duration
	errs := sim.RunAll(ctx, sims, duration, group[0].interval, func(i int) error {
		if group[i].record(); i == 0 && duration > 0 {
			r.Progress((float64(after) + float64(len(group))*sims[0].Time()/duration) / float64(r.total))
		}
		return nil
	})
	for i, t := range group {
		t.err = errs[i]
	}
}

func (r *runner) noteOnce(text string) {
	if !slices.Contains(r.notes, text) {
		r.notes = append(r.notes, text)
		r.Note(text)
	}
}

func (r *runner) newRecord(row int, t trial) record {
	made := record{Row: row, Cells: make([]string, len(r.columns)), Status: statusOK}
	for i, setting := range r.Settings(row) {
		made.Cells[i] = r.parameters[i].cell(setting.Value)
	}
	if t.err == nil {
		copy(made.Cells[len(r.parameters):], t.cells())
		return made
	}
	made.Status = statusInvalid
	if errors.As(t.err, new(*sim.DivergedError)) {
		made.Status = statusDiverged
	}
	// The message must not depend on the folder from which the sweep was started.
	message := strings.ReplaceAll(t.err.Error(), r.file.Path, filepath.Base(r.file.Path))
	if folder := filepath.Dir(r.file.Path); folder != "." {
		message = strings.ReplaceAll(message, folder+string(filepath.Separator), "")
	}
	made.Message = strings.ReplaceAll(message, "\n", "; ")
	return made
}
