package sim

import (
	"sync"
	"sync/atomic"
)

// crew shares numbered tasks among goroutines, without allocating. None of them
// outlives a call of run.
type crew struct {
	workers []func()
	next    atomic.Int64
	tasks   int
	done    sync.WaitGroup
}

func newCrew(size int, do func(worker, task int)) *crew {
	c := &crew{}
	for worker := range size {
		c.workers = append(c.workers, func() {
			defer c.done.Done()
			for {
				// Runs of tasks keep workers apart in memory; short ones at the end keep them even.
				count := max(1, (c.tasks-int(c.next.Load()))/(8*size))
				first := int(c.next.Add(int64(count))) - count
				if first >= c.tasks {
					return
				}
				for task := first; task < min(first+count, c.tasks); task++ {
					do(worker, task)
				}
			}
		})
	}
	return c
}

func (c *crew) run(tasks int) {
	c.tasks = tasks
	c.next.Store(0)
	c.done.Add(len(c.workers))
	if len(c.workers) == 1 {
		c.workers[0]()
		return
	}
	// The caller only waits: an idle core is slow to take the goroutine that a busy one started last.
	for _, work := range c.workers {
		go work()
	}
	c.done.Wait()
}
