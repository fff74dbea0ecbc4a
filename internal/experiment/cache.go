package experiment

import (
	"sync"

	"github.com/urdf2sim/urdf2sim/internal/tree"
)

// mostCached bounds the memory of a sweep in which every row has a mesh or a
// xacro argument of its own.
const mostCached = 256

// cache holds what the variants of a scenario have read or made.
type cache struct {
	mu      sync.Mutex
	entries map[any]any
}

// cached returns what build makes, and calls it once for a key.
func cached[T any](c *cache, key any, build func() (T, error)) (T, error) {
	c.mu.Lock()
	if c.entries == nil {
		c.entries = map[any]any{}
	}
	if c.entries[key] == nil {
		c.entries[key] = sync.OnceValues(build)
	}
	entry := c.entries[key]
	c.mu.Unlock()
	return entry.(func() (T, error))()
}

// trim empties the cache once it is full.
func (c *cache) trim() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.entries) > mostCached {
		c.entries = nil
	}
}

// firstTree returns the tree whose meshes all variants share, which may be t.
func (c *cache) firstTree(t *tree.Tree) *tree.Tree {
	type key struct{}
	first, _ := cached(c, key{}, func() (*tree.Tree, error) { return t, nil })
	return first
}
