package sim

import (
	"slices"
	"sync/atomic"
	"testing"
	"time"
)

// The pauses catch helpers that still linger, that are just leaving, and that have left.
func TestCrewGoroutinesDoEachTaskOnceAndThenEnd(t *testing.T) {
	for _, size := range []int{1, 2, 7} {
		var counts [50]int
		inside := make([]atomic.Int32, size)
		c := newCrew(size, func(worker, task int) {
			if inside[worker].Add(1) != 1 {
				t.Errorf("two goroutines are worker %d", worker)
			}
			counts[task]++
			inside[worker].Add(-1)
		})
		for run := range 400 {
			tasks := run % len(counts)
			c.run(tasks)
			if want := append(slices.Repeat([]int{1}, tasks), make([]int, len(counts)-tasks)...); !slices.Equal(counts[:], want) {
				t.Fatalf("%d workers did %d tasks so often: %v", size, tasks, counts)
			}
			clear(counts[:])
			for start := time.Now(); time.Since(start) < linger*time.Duration(run%20)/10; {
				continue
			}
		}
		for i := range c.helpers {
			for deadline := time.Now().Add(time.Minute); c.helpers[i].state.Load() != absent; time.Sleep(linger) {
				if time.Now().After(deadline) {
					t.Fatalf("helper %d of %d workers never ends", i, size)
				}
			}
		}
	}
}
