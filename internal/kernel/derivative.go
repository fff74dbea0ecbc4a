package kernel

import "fmt"

// Derivative returns the exact rate of change of each output when each input changes at its rate and all else that
// was loaded stands still. The inputs are values from [Graph.Load]; the rates are any expressions. One input with the
// rate 1 gives a column of the Jacobian. Only what depends on the inputs costs anything at run time.
//
// At a kink of Abs, Min, Max or Select the result is the derivative of one side.
func (g *Graph) Derivative(outputs, inputs, rates []Expr) []Expr {
	if len(inputs) != len(rates) {
		panic(fmt.Sprintf("kernel: %d inputs but %d rates", len(inputs), len(rates)))
	}
	first, last := len(g.nodes), 0
	for _, x := range inputs {
		id := g.ref(x).id()
		if g.nodes[id].kind != kindLoad {
			panic("kernel: a derivative is taken by something that was not loaded")
		}
		first = min(first, id)
	}
	for _, y := range outputs {
		if y.graph != nil {
			last = max(last, g.ref(y).id())
		}
	}
	d := tangents{graph: g, first: first, of: make([]Expr, max(0, last+1-first))}
	for i, x := range inputs {
		if r := g.ref(x); r.id() <= last {
			d.of[r.id()-first] = d.rate(r.positive()).Add(signed(rates[i], r))
		}
	}
	for i, needed := range d.needed(outputs) {
		if needed && g.nodes[first+i].kind > kindLoad {
			d.of[i] = d.derive(first + i)
		}
	}
	result := make([]Expr, len(outputs))
	for i, y := range outputs {
		if y.graph != nil {
			result[i] = d.rate(g.ref(y))
		}
	}
	return result
}

// tangents holds the rates of a range of nodes; those before it stand still.
type tangents struct {
	graph *Graph
	first int
	of    []Expr
}

func signed(x Expr, like ref) Expr {
	if like.negative() {
		return x.Neg()
	}
	return x
}

func (d *tangents) rate(r ref) Expr {
	if r.id() < d.first {
		return Expr{}
	}
	return signed(d.of[r.id()-d.first], r)
}

func (d *tangents) value(r ref) Expr {
	if n := &d.graph.nodes[r.id()]; n.kind == kindConstant {
		return signed(Const(n.constant()), r)
	}
	return d.graph.expr(r)
}

// needed marks the nodes of the range that the outputs depend on, leaving out the insides of sines and cosines.
func (d *tangents) needed(outputs []Expr) []bool {
	needed := make([]bool, len(d.of))
	mark := func(r ref) {
		if r.id() >= d.first {
			needed[r.id()-d.first] = true
		}
	}
	for _, y := range outputs {
		if y.graph != nil {
			mark(ref(y.bits))
		}
	}
	for i := len(needed) - 1; i >= 0; i-- {
		switch n := &d.graph.nodes[d.first+i]; {
		case !needed[i]:
		case n.kind == kindSin || n.kind == kindCos:
			mark(n.in[0])
		default:
			for _, r := range n.operands() {
				mark(r)
			}
		}
	}
	return needed
}

func (d *tangents) derive(id int) Expr {
	g, n := d.graph, d.graph.nodes[id]
	da, db, dc := d.rate(n.in[0]), d.rate(n.in[1]), d.rate(n.in[2])
	if da.IsZero() && db.IsZero() && dc.IsZero() {
		return Expr{}
	}
	a, b, result := d.value(n.in[0]), d.value(n.in[1]), g.expr(refTo(id))
	switch n.kind {
	case kindAdd:
		return da.Add(db)
	case kindMul, kindMulAdd:
		return dc.Add(da.Mul(b)).Add(a.Mul(db))
	case kindDiv:
		return da.Sub(result.Mul(db)).Mul(Const(1).Div(b))
	case kindSqrt:
		return da.Mul(Const(0.5).Div(result))
	case kindAbs:
		return Select(a.Less(Expr{}), da.Neg(), da)
	case kindMin:
		return Select(b.Less(a), db, da)
	case kindMax:
		return Select(a.Less(b), db, da)
	case kindSelect:
		return Select(Cond{g, n.in[0]}, db, dc)
	case kindSin:
		return da.Mul(g.expr(refTo(id + 1)))
	case kindCos:
		return da.Mul(g.expr(refTo(id - 1))).Neg()
	default: // Round and conditions are constant in pieces
		return Expr{}
	}
}
