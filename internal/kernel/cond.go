package kernel

// A Cond is a truth value, constant or of a [Graph]. The zero value is false.
type Cond struct {
	graph *Graph // nil for a constant, whose ref is 0 or 1
	ref   ref
}

func truth(b bool) Cond {
	if b {
		return Cond{}.Not()
	}
	return Cond{}
}

// Less returns x < y, which is false if either is NaN.
func (x Expr) Less(y Expr) Cond {
	g := graphOf(x, y)
	if g == nil {
		return truth(x.value() < y.value())
	}
	return Cond{g, g.intern(kindLess, g.ref(x), g.ref(y), 0)}
}

// LessEq returns x ≤ y, which is false if either is NaN.
func (x Expr) LessEq(y Expr) Cond {
	g := graphOf(x, y)
	if g == nil {
		return truth(x.value() <= y.value())
	}
	return Cond{g, g.intern(kindLessEq, g.ref(x), g.ref(y), 0)}
}

// Not returns the opposite of c.
func (c Cond) Not() Cond { return Cond{c.graph, c.ref ^ 1} }

// And returns whether both c and d hold.
func (c Cond) And(d Cond) Cond {
	switch {
	case c == truth(false), d == truth(false), c == d.Not():
		return Cond{}
	case c == truth(true), c == d:
		return d
	case d == truth(true):
		return c
	}
	c.graph.mustBe(d.graph)
	return Cond{c.graph, c.graph.intern(kindAnd, min(c.ref, d.ref), max(c.ref, d.ref), 0)}
}

// Or returns whether c or d holds.
func (c Cond) Or(d Cond) Cond { return c.Not().And(d.Not()).Not() }

// Select returns yes where c holds and no elsewhere. Both are computed; a NaN on the side not taken does no harm.
func Select(c Cond, yes, no Expr) Expr {
	if c.ref.negative() {
		c, yes, no = c.Not(), no, yes
	}
	g := c.graph
	if g == nil || yes == no {
		return no
	}
	return g.expr(g.intern(kindSelect, c.ref, g.ref(yes), g.ref(no)))
}
