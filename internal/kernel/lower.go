package kernel

import (
	"cmp"
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/kernel/ir"
)

// A lowering turns a graph into instructions: it drops what no store needs, fuses products into sums, and settles
// the signs that the graph carried for free.
type lowering struct {
	graph    *Graph
	keepTrig bool // emit Sin and Cos in place of their polynomials
	plans    []plan
	code     []ir.Inst
	values   []ref // per node: its instruction, with the sign still owed
	consts   map[uint64]ir.Value
	negated  map[ir.Value]ir.Value
}

// A plan is what a node's users ask of it.
type plan struct {
	uses     uint8 // stops counting at 2
	fused    bool  // a product that its one user computes itself
	wantSign ref   // 1 if a user that cannot absorb a sign needs the node negated
}

type store struct {
	arg, index int
	value      ref
}

// Instructions returns what g stores as code for a target that has a sine and cosine of its own.
func (g *Graph) Instructions() []ir.Inst { return g.lower(true) }

func (g *Graph) lower(keepTrig bool) []ir.Inst {
	l := lowering{
		graph: g, keepTrig: keepTrig,
		plans: make([]plan, len(g.nodes)), values: make([]ref, len(g.nodes)),
		consts: map[uint64]ir.Value{}, negated: map[ir.Value]ir.Value{},
	}
	stores := g.storesInOrder()
	l.code = make([]ir.Inst, 0, l.plan(stores)+2*len(stores))
	for id := range g.nodes {
		if p := l.plans[id]; p.uses > 0 && !p.fused {
			l.values[id] = l.node(id)
		}
		for ; len(stores) > 0 && stores[0].value.id() == id; stores = stores[1:] {
			s := stores[0]
			l.code = append(l.code, ir.NewStore(s.arg, s.index, l.settle(l.operand(s.value))))
		}
	}
	return l.code
}

// storesInOrder lists the stores that change something, in the order in which their values are computed.
func (g *Graph) storesInOrder() []store {
	var stores []store
	for arg, slots := range g.stores {
		for index, r := range slots {
			if unchanged := index < len(g.loads[arg]) && g.loads[arg][index] == r; r != 0 && !unchanged {
				stores = append(stores, store{arg, index, r})
			}
		}
	}
	slices.SortFunc(stores, func(a, b store) int {
		return cmp.Or(a.value.id()-b.value.id(), a.arg-b.arg, a.index-b.index)
	})
	return stores
}

// plan fills in the plans and returns the number of nodes that need an instruction.
func (l *lowering) plan(stores []store) (count int) {
	use := func(r ref, needsSign bool) {
		p := &l.plans[r.id()]
		p.uses = min(p.uses+1, 2)
		if needsSign {
			p.wantSign = r.sign()
		}
	}
	for _, s := range stores {
		use(s.value, true)
	}
	nodes := l.graph.nodes
	for id := len(nodes) - 1; id > 0; id-- {
		if l.plans[id].uses == 0 {
			continue
		}
		count++
		switch n := &nodes[id]; n.kind {
		case kindSin, kindCos:
			if l.keepTrig {
				use(n.in[0], true)
			} else {
				use(n.in[1], false)
			}
		case kindAdd, kindMul, kindDiv, kindMulAdd, kindAbs, kindRound, kindAnd:
			for _, r := range n.operands() {
				use(r, false)
			}
		default:
			for _, r := range n.operands() {
				use(r, true)
			}
		}
	}
	for id := range nodes {
		if n := &nodes[id]; n.kind == kindAdd && l.plans[id].uses > 0 && (l.fuse(n.in[1]) || l.fuse(n.in[0])) {
			count--
		}
	}
	return count
}

// fuse hands r to its user if it is a product that nothing else needs.
func (l *lowering) fuse(r ref) bool {
	p := &l.plans[r.id()]
	p.fused = p.uses == 1 && l.graph.nodes[r.id()].kind == kindMul
	return p.fused
}

func (l *lowering) operand(r ref) ref { return l.values[r.id()] ^ r.sign() }

// emit appends an instruction. It ignores the signs of the operands.
func (l *lowering) emit(op ir.Op, a, b, c ref) ref {
	l.code = append(l.code, ir.Inst{Op: op, In: [3]ir.Value{ir.Value(a.id()), ir.Value(b.id()), ir.Value(c.id())}})
	return refTo(len(l.code) - 1)
}

func (l *lowering) constant(bits uint64) ref {
	v, ok := l.consts[bits]
	if !ok {
		v = ir.Value(len(l.code))
		l.code = append(l.code, ir.NewConst(bits))
		l.consts[bits] = v
	}
	return refTo(int(v))
}

func (l *lowering) isConstant(r ref) bool { return l.code[r.id()].Op == ir.Const }

// settle returns a value that equals r, sign included.
func (l *lowering) settle(r ref) ir.Value {
	v := ir.Value(r.id())
	if !r.negative() {
		return v
	}
	if l.isConstant(r) {
		return ir.Value(l.constant(math.Float64bits(0 - l.code[v].Constant())).id())
	}
	if _, ok := l.negated[v]; !ok {
		l.negated[v] = ir.Value(l.emit(ir.Neg, r, l.constant(signBit), 0).id())
	}
	return l.negated[v]
}

func (l *lowering) settled(r ref) ref { return refTo(int(l.settle(r))) }

// sharedSign settles a and b up to a sign that both can give up for free, and returns that sign.
func (l *lowering) sharedSign(a, b ref) (_, _, sign ref) {
	if a.negative() && b.negative() || a.negative() && l.isConstant(b) || b.negative() && l.isConstant(a) {
		sign = 1
	}
	return l.settled(a ^ sign), l.settled(b ^ sign), sign
}

func (l *lowering) node(id int) ref {
	n, want := &l.graph.nodes[id], l.plans[id].wantSign
	var in [3]ref
	for i, r := range n.operands() {
		in[i] = l.operand(r)
	}
	a, b, c := in[0], in[1], in[2]
	switch n.kind {
	case kindConstant:
		return l.constant(math.Float64bits(n.constant()))
	case kindLoad:
		l.code = append(l.code, ir.NewLoad(int(n.in[0]), int(n.in[1])))
		return refTo(len(l.code) - 1)
	case kindAdd:
		return l.sum(n.in[0], n.in[1], want)
	case kindMulAdd:
		return l.mulAdd(a, b, c, want)
	case kindMul:
		return l.product(ir.Mul, a, b, want)
	case kindDiv:
		return l.product(ir.Div, a, b, want)
	case kindAbs:
		return l.emit(ir.Abs, a, l.constant(signBit-1), 0)
	case kindSqrt:
		return l.emit(ir.Sqrt, l.settled(a), 0, 0)
	case kindRound:
		return l.emit(ir.Round, a, 0, 0) | a.sign()
	case kindSin, kindCos:
		if !l.keepTrig {
			return b
		}
		return l.emit(ir.Sin+ir.Op(n.kind-kindSin), l.settled(a), 0, 0)
	case kindMin, kindMax:
		a, b, sign := l.sharedSign(a, b)
		if (n.kind == kindMin) != sign.negative() {
			return l.emit(ir.Min, b, a, 0) | sign
		}
		return l.emit(ir.Max, b, a, 0) | sign
	case kindLess, kindLessEq:
		a, b, sign := l.sharedSign(a, b)
		if sign.negative() {
			a, b = b, a
		}
		return l.emit(ir.Less+ir.Op(n.kind-kindLess), a, b, 0)
	case kindAnd:
		return l.and(a, b)
	default:
		b, c, sign := l.sharedSign(b, c)
		if a.negative() {
			b, c = c, b
		}
		return l.emit(ir.Select, a, b, c) | sign
	}
}

// sum takes nodes of the graph, since one of them may be a fused product with no instruction of its own.
func (l *lowering) sum(x, y, want ref) ref {
	if l.plans[x.id()].fused {
		x, y = y, x
	}
	if l.plans[y.id()].fused {
		factors := l.graph.nodes[y.id()].in
		return l.mulAdd(l.operand(factors[0])^y.sign(), l.operand(factors[1]), l.operand(x), want)
	}
	a, b := l.operand(x), l.operand(y)
	switch {
	case a.sign() == b.sign():
		return l.emit(ir.Add, a, b, 0) | a.sign()
	case a.sign() == want:
		return l.emit(ir.Sub, a, b, 0) | want
	}
	return l.emit(ir.Sub, b, a, 0) | want
}

func (l *lowering) mulAdd(a, b, c, want ref) ref {
	return l.emit(ir.MulAdd+ir.Op(2*(a^b^want).sign()+(c^want).sign()), a, b, c) | want
}

func (l *lowering) product(op ir.Op, a, b, want ref) ref {
	switch sign := (a ^ b).sign(); {
	case sign == want:
	case l.isConstant(a):
		a = l.settled(a.positive()|1) | a.sign() ^ 1
	case l.isConstant(b):
		b = l.settled(b.positive()|1) | b.sign() ^ 1
	}
	return l.emit(op, a, b, 0) | (a ^ b).sign()
}

func (l *lowering) and(a, b ref) ref {
	switch {
	case a.negative() && b.negative():
		return l.emit(ir.Or, a, b, 0) | 1
	case a.negative():
		return l.emit(ir.AndNot, a, b, 0)
	case b.negative():
		return l.emit(ir.AndNot, b, a, 0)
	}
	return l.emit(ir.And, a, b, 0)
}
