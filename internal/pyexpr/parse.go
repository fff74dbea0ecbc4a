package pyexpr

import (
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/suggest"
)

// code is a compiled expression.
type code func(f *frame) Value

// frame is the names that code sees: its own, then those of the frames around it.
type frame struct {
	m      *Machine
	names  Namespace
	locals map[string]Value
	outer  *frame
}

func (f *frame) inner() *frame {
	f.m.spend(8)
	return &frame{f.m, f.names, map[string]Value{}, f}
}

func (f *frame) lookup(name string) Value {
	for scope := f; scope != nil; scope = scope.outer {
		f.m.spendBytes(len(name))
		if v, found := scope.locals[name]; found {
			return v
		}
	}
	return lookupIn(f.names, name)
}

func lookupIn(names Namespace, name string) Value {
	v, found, err := names.Lookup(name)
	check(err)
	if !found {
		fail("%.80q is not defined%s", name, suggest.Hint(name, names.Names()))
	}
	return v
}

// parser compiles by recursive descent, one method for each rule of Python's
// grammar. Runs of operators become loops, so only nesting uses the stack.
type parser struct {
	tokens  []token
	nesting int
}

func compile(source string) code {
	p := parser{tokens: tokenize(source)}
	if p.tokens[0].kind == endToken {
		fail("the expression is empty")
	}
	run := p.tuple()
	if p.tokens[0].kind != endToken {
		p.unexpected()
	}
	return run
}

func (p *parser) unexpected() {
	if p.tokens[0].kind == endToken {
		fail("the expression ends too soon")
	}
	fail("unexpected %.40q", p.tokens[0].text)
}

func (p *parser) next() token {
	t := p.tokens[0]
	p.tokens = p.tokens[1:]
	return t
}

// at reports whether one of the symbols comes next; "" is the end.
func (p *parser) at(symbols ...string) bool {
	return p.tokens[0].kind <= symbolToken && slices.Contains(symbols, p.tokens[0].text)
}

func (p *parser) accept(symbol string) bool {
	found := p.at(symbol)
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(symbol string) {
	if !p.accept(symbol) {
		p.unexpected()
	}
}

func (p *parser) name() string {
	if p.tokens[0].kind != nameToken {
		p.unexpected()
	}
	return p.next().text
}

// nested parses a rule that may lead back to its caller.
func nested[T any](p *parser, rule func() T) T {
	if p.nesting++; p.nesting > maxNesting {
		fail("the expression is nested more than %d deep, which is the limit", maxNesting)
	}
	defer func() { p.nesting-- }()
	return rule()
}

func (p *parser) expression() code { return nested(p, p.conditional) }

func (p *parser) conditional() code {
	if p.accept("lambda") {
		return p.lambda()
	}
	yes := p.disjunction()
	if !p.accept("if") {
		return yes
	}
	condition := p.disjunction()
	p.expect("else")
	no := p.expression()
	return func(f *frame) Value {
		if Truth(condition(f)) {
			return yes(f)
		}
		return no(f)
	}
}

func (p *parser) lambda() code {
	var names []string
	var defaults []code
	for !p.accept(":") {
		names = append(names, p.name())
		if p.accept("=") {
			defaults = append(defaults, p.expression())
		} else if len(defaults) > 0 {
			p.unexpected()
		}
		if !p.at(":") {
			p.expect(",")
		}
	}
	body, required := p.expression(), len(names)-len(defaults)
	return func(f *frame) Value {
		fallbacks := make([]Value, len(defaults))
		for i, run := range defaults {
			fallbacks[i] = run(f)
		}
		return &Func{name: "lambda", call: func(c *call) Value {
			inner := f.inner()
			for i, v := range c.bind(required, names...) {
				if inner.locals[names[i]] = v; v == absent {
					inner.locals[names[i]] = fallbacks[i-required]
				}
			}
			return body(inner)
		}}
	}
}

func (p *parser) disjunction() code {
	return p.logic("or", func() code { return p.logic("and", p.negation) })
}

func (p *parser) logic(word string, operand func() code) code {
	operands := []code{operand()}
	for p.accept(word) {
		operands = append(operands, operand())
	}
	if len(operands) == 1 {
		return operands[0]
	}
	return func(f *frame) (v Value) {
		for _, run := range operands {
			if v = run(f); Truth(v) == (word == "or") {
				break
			}
		}
		return v
	}
}

func (p *parser) negation() code {
	if !p.accept("not") {
		return p.comparison()
	}
	operand := nested(p, p.negation)
	return func(f *frame) Value {
		f.m.spend(1)
		return !Truth(operand(f))
	}
}

// operation is an operator with its right operand.
type operation struct {
	operator string
	operand  code
}

func (p *parser) comparison() code {
	first := p.binary(0)
	var chain []operation
	for p.at("<", ">", "<=", ">=", "==", "!=", "in", "is", "not") {
		operator := p.next().text
		if operator == "not" {
			p.expect("in")
			operator = "not in"
		} else if operator == "is" && p.accept("not") {
			operator = "is not"
		}
		chain = append(chain, operation{operator, p.binary(0)})
	}
	if chain == nil {
		return first
	}
	return func(f *frame) Value {
		left := first(f)
		for _, step := range chain {
			right := step.operand(f)
			if !f.m.holds(step.operator, left, right) {
				return false
			}
			left = right
		}
		return true
	}
}

// precedence lists the binary operators, those that bind least first.
var precedence = [][]string{{"|"}, {"^"}, {"&"}, {"<<", ">>"}, {"+", "-"}, {"*", "/", "//", "%"}}

func (p *parser) binary(level int) code {
	if level == len(precedence) {
		return p.unary()
	}
	first := p.binary(level + 1)
	var chain []operation
	for p.at(precedence[level]...) {
		chain = append(chain, operation{p.next().text, p.binary(level + 1)})
	}
	if chain == nil {
		return first
	}
	return func(f *frame) Value {
		v := first(f)
		for _, step := range chain {
			v = f.m.binary(step.operator, v, step.operand(f))
		}
		return v
	}
}

func (p *parser) unary() code {
	if p.at("-", "+", "~") {
		operator, operand := p.next().text, nested(p, p.unary)
		return func(f *frame) Value { return f.m.unary(operator, operand(f)) }
	}
	base := p.primary()
	if !p.accept("**") {
		return base
	}
	exponent := nested(p, p.unary)
	return func(f *frame) Value { return f.m.binary("**", base(f), exponent(f)) }
}

// suffix is an attribute, a subscript or a call.
type suffix func(f *frame, v Value) Value

func (p *parser) primary() code {
	atom := p.atom()
	var suffixes []suffix
	for p.at(".", "[", "(") {
		switch p.next().text {
		case ".":
			name := p.name()
			suffixes = append(suffixes, func(f *frame, v Value) Value { return f.m.attribute(v, name) })
		case "[":
			index := p.subscript()
			p.expect("]")
			suffixes = append(suffixes, func(f *frame, v Value) Value { return f.m.index(v, index(f)) })
		default:
			suffixes = append(suffixes, p.arguments())
		}
	}
	return func(f *frame) Value {
		f.m.spend(1 + len(suffixes))
		v := atom(f)
		for _, apply := range suffixes {
			v = apply(f, v)
		}
		return v
	}
}

func constant(v Value) code { return func(*frame) Value { return v } }

func (p *parser) subscript() code {
	parts := [3]code{constant(nil), constant(nil), constant(nil)}
	if !p.at(":") {
		if parts[0] = p.tuple(); !p.at(":") {
			return parts[0]
		}
	}
	for i := 1; i < len(parts) && p.accept(":"); i++ {
		if !p.at(":", "]") {
			parts[i] = p.expression()
		}
	}
	return func(f *frame) Value { return &slice{parts[0](f), parts[1](f), parts[2](f)} }
}

func (p *parser) atom() code {
	switch t := p.tokens[0]; {
	case t.kind == nameToken:
		p.next()
		return func(f *frame) Value { return f.lookup(t.text) }
	case t.kind == literalToken:
		return constant(p.literal())
	case p.accept("("):
		run := constant(Tuple{})
		if !p.at(")") {
			run = p.tuple()
		}
		p.expect(")")
		return run
	case p.accept("["):
		items, _ := p.elements(p.element)
		p.expect("]")
		return func(f *frame) Value { return &List{Items: items(f, nil)} }
	}
	p.expect("{")
	return p.braces()
}
