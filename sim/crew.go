package sim

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// linger is how long a goroutine watches for news before it gives up its core.
// Waking a core that has gone to sleep takes about as long.
const linger = 100 * time.Microsecond

// The states of a helper.
const (
	absent int32 = iota
	lingering
	called
)

// crew shares numbered tasks among its caller and some helpers, without
// allocating. A helper's goroutine ends unless the next run follows at once.
type crew struct {
	do      func(worker, task int)
	helpers []helper
	tasks   int
	next    atomic.Int64
	busy    atomic.Int32 // helpers; the count of done, which cannot be watched
	done    sync.WaitGroup
}

type helper struct {
	state atomic.Int32
	serve func()
}

func newCrew(size int, do func(worker, task int)) *crew {
	c := &crew{do: do, helpers: make([]helper, size-1)}
	for i := range c.helpers {
		h := &c.helpers[i]
		h.serve = func() {
			for {
				c.work(i + 1)
				h.state.Store(lingering)
				c.done.Done()
				c.busy.Add(-1)
				await(&h.state, called)
				if h.state.CompareAndSwap(lingering, absent) {
					return
				}
			}
		}
	}
	return c
}

func (c *crew) run(tasks int) {
	c.tasks = tasks
	c.next.Store(0)
	c.done.Add(len(c.helpers))
	c.busy.Add(int32(len(c.helpers)))
	started := false
	for i := range c.helpers {
		if h := &c.helpers[i]; h.state.Swap(called) == absent {
			go h.serve()
			started = true
		}
	}
	if started {
		runtime.Gosched() // an idle core is slow to take the goroutine that a busy one started last
	}
	c.work(0)
	await(&c.busy, 0)
	c.done.Wait()
}

func (c *crew) work(worker int) {
	for {
		// Runs of tasks keep workers apart in memory; short ones at the end keep them even.
		count := max(1, (c.tasks-int(c.next.Load()))/(8*(len(c.helpers)+1)))
		first := int(c.next.Add(int64(count))) - count
		if first >= c.tasks {
			return
		}
		for task := first; task < min(first+count, c.tasks); task++ {
			c.do(worker, task)
		}
	}
}

// await returns when a variable has a value, or after lingering in vain.
func await(variable *atomic.Int32, value int32) {
	if variable.Load() == value {
		return
	}
	for start := time.Now(); time.Since(start) < linger; runtime.Gosched() {
		for range 1000 {
			if variable.Load() == value {
				return
			}
		}
	}
}
