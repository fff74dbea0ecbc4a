package pyexpr

import "strings"

// appender adds the values of one or more elements of a display to items.
type appender func(f *frame, items []Value) []Value

// literal joins strings that stand side by side.
func (p *parser) literal() Value {
	var parts []string
	for {
		text, isString := p.tokens[0].value.(string)
		switch {
		case isString:
			p.next()
			parts = append(parts, text)
		case parts == nil:
			return p.next().value
		default:
			return strings.Join(parts, "")
		}
	}
}

// element parses x or *x.
func (p *parser) element() appender {
	starred, run := p.accept("*"), p.expression()
	return func(f *frame, items []Value) []Value {
		if starred {
			return append(items, f.m.items(run(f))...)
		}
		return append(items, run(f))
	}
}

// form says how the elements of a display were written.
type form uint8

const (
	single        form = iota // one, with no comma
	listed                    // with commas, or none at all
	comprehension             // with for
)

// elements parses up to a closing bracket, a colon or the end.
func (p *parser) elements(element func() appender) (appender, form) {
	var parts []appender
	shape := listed
	for !p.at(")", "]", "}", ":", "") {
		if parts = append(parts, element()); len(parts) == 1 && p.at("for") {
			return p.comprehension(parts[0]), comprehension
		}
		if !p.accept(",") {
			if len(parts) == 1 {
				shape = single
			}
			break
		}
	}
	return func(f *frame, items []Value) []Value {
		for _, part := range parts {
			items = part(f, items)
		}
		return items
	}, shape
}

// tuple parses what can stand in round brackets.
func (p *parser) tuple() code {
	starred, before := p.at("*"), len(p.tokens)
	items, shape := p.elements(p.element)
	if len(p.tokens) == before || starred && shape != listed {
		p.unexpected()
	}
	return func(f *frame) Value {
		switch values := items(f, nil); shape {
		case single:
			return values[0]
		case listed:
			return Tuple(values)
		default:
			return &List{Items: values}
		}
	}
}

// braces parses a dict or a set. The entries of a dict are pairs.
func (p *parser) braces() code {
	var pairs, singles bool
	items, _ := p.elements(func() appender {
		if p.accept("**") {
			pairs = true
			other := p.expression()
			return func(f *frame, items []Value) []Value { return append(items, f.m.pairs(other(f))...) }
		}
		key := p.element()
		if !p.accept(":") {
			singles = true
			return key
		}
		pairs = true
		value := p.expression()
		return func(f *frame, items []Value) []Value { return append(items, Tuple(append(key(f, nil), value(f)))) }
	})
	if pairs && singles {
		p.unexpected()
	}
	p.expect("}")
	return func(f *frame) Value {
		if singles {
			return f.m.newSet(items(f, nil))
		}
		return f.m.putPairs(&Dict{}, items(f, nil))
	}
}

// comprehension parses the for and if clauses after an element.
func (p *parser) comprehension(element appender) appender {
	loops := p.clauses(element)
	return func(f *frame, items []Value) []Value { return loops(f.inner(), items) }
}

func (p *parser) clauses(element appender) appender {
	rest := func() appender { return p.clauses(element) }
	switch {
	case p.accept("if"):
		condition, then := p.disjunction(), nested(p, rest)
		return func(f *frame, items []Value) []Value {
			if Truth(condition(f)) {
				return then(f, items)
			}
			return items
		}
	case p.accept("for"):
		assign := p.targets()
		p.expect("in")
		source, body := p.disjunction(), nested(p, rest)
		return func(f *frame, items []Value) []Value {
			for _, item := range f.m.items(source(f)) {
				assign(f, item)
				items = body(f, items)
			}
			return items
		}
	}
	return element
}

// assigner gives the variables of a loop their values.
type assigner func(f *frame, v Value)

func (p *parser) targets() assigner {
	targets := []assigner{p.target()}
	if !p.at(",") {
		return targets[0]
	}
	for p.accept(",") && !p.at("in", ")") {
		targets = append(targets, p.target())
	}
	return func(f *frame, v Value) {
		items := f.m.items(v)
		if len(items) != len(targets) {
			fail("cannot unpack %d values into %d names", len(items), len(targets))
		}
		for i, assign := range targets {
			assign(f, items[i])
		}
	}
}

func (p *parser) target() assigner {
	if p.accept("(") {
		assign := nested(p, p.targets)
		p.expect(")")
		return assign
	}
	name := p.name()
	return func(f *frame, v Value) {
		f.m.spendBytes(len(name))
		f.locals[name] = v
	}
}

// arguments parses a call after its opening bracket.
func (p *parser) arguments() suffix {
	values, shape := p.elements(p.argument)
	p.expect(")")
	return func(f *frame, function Value) Value {
		c := &call{m: f.m}
		for _, v := range values(f, nil) {
			if k, isKeyword := v.(keyword); isKeyword {
				c.keywords = append(c.keywords, k)
			} else {
				c.args = append(c.args, v)
			}
		}
		if shape == comprehension {
			c.args = []Value{&List{Items: c.args}}
		}
		return c.run(function)
	}
}

func (p *parser) argument() appender {
	switch {
	case p.accept("**"):
		dict := p.expression()
		return func(f *frame, items []Value) []Value {
			for _, pair := range f.m.pairs(dict(f)) {
				items = append(items, keyword{toString(pair.(Tuple)[0]), pair.(Tuple)[1]})
			}
			return items
		}
	case p.tokens[0].kind == nameToken && p.tokens[1].kind == symbolToken && p.tokens[1].text == "=":
		name := p.name()
		p.next()
		value := p.expression()
		return func(f *frame, items []Value) []Value { return append(items, keyword{name, value(f)}) }
	}
	return p.element()
}
