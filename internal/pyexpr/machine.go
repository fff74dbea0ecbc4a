// Package pyexpr evaluates Python expressions, with Python's results.
//
// There are no statements and no imports: an expression reaches only the names
// that its caller provides. All work and memory is counted against a budget.
package pyexpr

import (
	"errors"
	"fmt"
)

// Caps that do not depend on the budget.
const (
	maxNesting = 100  // brackets and operators within each other
	maxDepth   = 1000 // calls, definitions and containers within each other
	maxIntBits = 4096
)

// ErrBudget is the error of a Machine that has done all the work it may.
var ErrBudget = errors.New("too much work")

// Namespace gives names their values. As a [Value] it has them as attributes.
type Namespace interface {
	Lookup(name string) (value Value, found bool, err error)
	Names() []string // for suggestions
}

// Machine evaluates expressions. It belongs to one goroutine.
type Machine struct {
	budget, depth int
	compiled      map[string]code
}

// NewMachine returns a Machine that may take so many steps in all. A step is one
// operation, one element of a container, or eight bytes of a string.
func NewMachine(steps int) *Machine { return &Machine{budget: steps, compiled: map[string]code{}} }

// Spend counts the caller's own steps against the budget.
func (m *Machine) Spend(steps int) error {
	if steps > m.budget {
		m.budget = -1
		return ErrBudget
	}
	m.budget -= steps
	return nil
}

// Eval returns the value of an expression. Names may call it in turn.
func (m *Machine) Eval(source string, names Namespace) (value Value, err error) {
	defer m.catch(&err, m.depth)
	m.enter()
	m.spendBytes(len(source))
	run, known := m.compiled[source]
	if !known {
		m.spend(4 * len(source))
		run = compile(source)
		m.compiled[source] = run
	}
	return run(&frame{m: m, names: names}), nil
}

// Str returns what Python's str gives for a value.
func (m *Machine) Str(v Value) (text string, err error) {
	defer m.catch(&err, m.depth)
	return m.str(v), nil
}

// failure unwinds the evaluator, up to the nearest exported method.
type failure struct{ err error }

func fail(format string, args ...any) { panic(failure{fmt.Errorf(format, args...)}) }

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func (m *Machine) catch(err *error, depth int) {
	m.depth = depth
	if r := recover(); r != nil {
		f, ok := r.(failure)
		if !ok {
			panic(r)
		}
		*err = f.err
	}
}

func (m *Machine) spend(steps int) { check(m.Spend(steps)) }

func (m *Machine) spendBytes(n int) { m.spend(1 + n/8) }

// spendTimes spends a product that may overflow.
func (m *Machine) spendTimes(a, b int) { m.spend(int(min(float64(a)*float64(b), 1<<30))) }

func (m *Machine) enter() {
	if m.depth++; m.depth > maxDepth {
		fail("calls or values are nested more than %d deep, which is the limit", maxDepth)
	}
	m.spend(1)
}

func (m *Machine) leave() { m.depth-- }
