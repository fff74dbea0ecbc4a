// Package kernel turns arithmetic on symbolic scalars into straight-line programs.
//
// An algorithm is traced once over [Expr] values. Tracing folds constants, drops zeros and ones, and shares equal
// subexpressions, so what is left in the [Graph] is only the arithmetic that this one robot needs. [Compile] makes a
// [Program] of it for one [Backend]. All back ends give the same bits, except for which NaN a NaN is.
//
// Tracing treats values as real numbers: x·0 and x−x are 0 whatever x turns out to be, and a zero may have either sign.
package kernel

import (
	"fmt"
	"math"

	"github.com/urdf2sim/urdf2sim/internal/kernel/ir"
)

// A Graph records expressions over the slots of a program's arguments. It belongs to one goroutine while it grows.
type Graph struct {
	nodes  []node // operands come before their users; node 0 is unused, so that 0 can mean "none"
	loads  [ir.MaxArgs][]ref
	stores [ir.MaxArgs][]ref
	shared []ref // open-addressed hash table of the recent nodes that are not found through an operand
	filled int   // entries of shared in use
}

// A ref names a node. Its lowest bit negates a number or inverts a condition, which makes both free.
type ref int32

func refTo(id int) ref       { return ref(id << 1) }
func (r ref) id() int        { return int(r >> 1) }
func (r ref) sign() ref      { return r & 1 }
func (r ref) positive() ref  { return r &^ 1 }
func (r ref) negative() bool { return r&1 != 0 }

type kind uint8

const (
	kindConstant kind = iota // a, b: low and high bits of the magnitude
	kindLoad                 // a, b: argument and index
	kindAbs
	kindSqrt
	kindRound
	kindAdd
	kindMul
	kindDiv
	kindMin
	kindMax
	kindLess
	kindLessEq
	kindAnd
	kindSin // a: the angle; b: the polynomial that computes it. The next node is the cosine.
	kindCos
	kindMulAdd // a·b + c with one rounding
	kindSelect // a ? b : c
)

type node struct {
	kind kind
	user uint16 // how far on is the first node whose youngest operand this is; 0 if there is none in reach
	in   [3]ref
}

func (n *node) equals(other *node) bool { return n.kind == other.kind && n.in == other.in }

func (n *node) operands() []ref {
	switch {
	case n.kind <= kindLoad:
		return nil
	case n.kind <= kindRound:
		return n.in[:1]
	case n.kind <= kindCos:
		return n.in[:2]
	}
	return n.in[:]
}

func (n *node) constant() float64 {
	return math.Float64frombits(uint64(uint32(n.in[0])) | uint64(uint32(n.in[1]))<<32)
}

// maxShared bounds the hash table. Past it the table forgets and starts again, which keeps tracing linear in time
// however large the graph; equal expressions are nearly always close together.
const maxShared = 1 << 18

// NewGraph returns an empty graph.
func NewGraph() *Graph {
	return &Graph{nodes: make([]node, 1, 256), shared: make([]ref, 1024)}
}

// Load returns the value that slot index of argument arg holds before the call, even if the graph also stores there.
func (g *Graph) Load(arg, index int) Expr {
	slot := slotOf(&g.loads, arg, index)
	if *slot == 0 {
		*slot = g.push(node{kind: kindLoad, in: [3]ref{ref(arg), ref(index)}})
	}
	return g.expr(*slot)
}

// Store makes the program write x to slot index of argument arg. The last store to a slot wins.
func (g *Graph) Store(arg, index int, x Expr) {
	*slotOf(&g.stores, arg, index) = g.ref(x)
}

func slotOf(slots *[ir.MaxArgs][]ref, arg, index int) *ref {
	if arg < 0 || arg >= ir.MaxArgs || index < 0 || index >= ir.MaxSlots {
		panic(fmt.Sprintf("kernel: slot %d of argument %d is outside %d arguments of %d slots", index, arg, ir.MaxArgs, ir.MaxSlots))
	}
	if missing := index + 1 - len(slots[arg]); missing > 0 {
		slots[arg] = append(slots[arg], make([]ref, missing)...)
	}
	return &slots[arg][index]
}

func (g *Graph) expr(r ref) Expr { return Expr{g, uint64(r)} }

// ref returns the node of x, making one if x is a constant.
func (g *Graph) ref(x Expr) ref {
	if x.graph == nil {
		magnitude := x.bits &^ signBit
		return g.intern(kindConstant, ref(uint32(magnitude)), ref(magnitude>>32), 0) | ref(x.bits>>63)
	}
	g.mustBe(x.graph)
	return ref(x.bits)
}

func (g *Graph) mustBe(other *Graph) {
	if g != other {
		panic("kernel: an expression mixes values of two graphs")
	}
}

func (g *Graph) push(n node) ref {
	if len(g.nodes) == cap(g.nodes) { // append alone grows large slices by a quarter, and so copies far more
		g.nodes = append(make([]node, 0, 2*len(g.nodes)), g.nodes...)
	}
	g.nodes = append(g.nodes, n)
	return refTo(len(g.nodes) - 1)
}

// intern returns a node equal to the one described, adding it if none is remembered.
func (g *Graph) intern(k kind, a, b, c ref) ref {
	n := node{kind: k, in: [3]ref{a, b, c}}
	if k != kindConstant {
		// Most nodes are the first user of their youngest operand. They are found through it, with no cache miss.
		id := max(a, b, c).id()
		youngest := &g.nodes[id]
		if user := id + int(youngest.user); user > id && n.equals(&g.nodes[user]) {
			return refTo(user)
		}
		if distance := len(g.nodes) - id; youngest.user == 0 && distance <= math.MaxUint16 {
			youngest.user = uint16(distance)
			return g.push(n)
		}
	}
	entry := g.find(&n)
	if *entry != 0 {
		return *entry
	}
	r := g.push(n)
	*entry = r
	if g.filled++; 2*g.filled > len(g.shared) {
		g.makeRoom()
	}
	return r
}

// find returns the table entry that holds n, or the empty one where it belongs.
func (g *Graph) find(n *node) *ref {
	const golden = 0x9e3779b97f4a7c15
	hash := (uint64(uint32(n.in[0]))<<32 | uint64(uint32(n.in[1]))) * golden
	hash = (hash ^ hash>>29 ^ uint64(n.in[2])<<8 ^ uint64(n.kind)) * golden
	for i := int(hash >> 40); ; i++ {
		entry := &g.shared[i&(len(g.shared)-1)]
		if *entry == 0 || n.equals(&g.nodes[entry.id()]) {
			return entry
		}
	}
}

func (g *Graph) makeRoom() {
	if len(g.shared) >= maxShared {
		clear(g.shared)
		g.filled = 0
		return
	}
	old := g.shared
	g.shared = make([]ref, min(8*len(old), maxShared))
	for _, r := range old {
		if r != 0 {
			*g.find(&g.nodes[r.id()]) = r
		}
	}
}
