// Package ir is the instruction list that the kernel compiler hands to its back ends. Every sign and every fused
// multiply-add is settled here, so a back end has no choice left that could change a result.
package ir

import "math"

// The limits of a program's arguments. MaxSlots keeps the offset of an eight-lane slot within 32 bits.
const (
	MaxArgs  = 6
	MaxSlots = 1 << 24
)

// An Op is what an instruction does with its operands a, b and c.
type Op uint8

// The operations, in order of their number of operands.
const (
	Const Op = iota
	Load     // what the slot held before the call, wherever the instruction stands

	Store // writes a to the slot; no slot is written twice
	Sqrt
	Round // to the nearest integer, ties to even
	Sin   // Sin and Cos occur only in code for Go source
	Cos

	Neg // b is the constant with only the sign bit set
	Abs // b is the constant with all other bits set
	Add
	Sub
	Mul
	Div
	Min // a < b ? a : b
	Max // a > b ? a : b
	Less
	LessEq
	And
	AndNot // !a && b
	Or

	MulAdd    // a·b + c
	MulSub    // a·b − c
	NegMulAdd // −a·b + c
	NegMulSub // −a·b − c
	Select    // a ? b : c
)

// A Value is the result of the instruction at that index of its list. Operands come before their users.
type Value = int32

// None is the absence of a value.
const None Value = -1

// An Inst is one instruction. In holds the operands; the places left over hold the details of Const, Load and Store.
type Inst struct {
	Op  Op
	Arg uint8 // the argument of a Load or Store
	In  [3]Value
}

// NewConst returns the instruction whose value has these bits.
func NewConst(bits uint64) Inst {
	return Inst{Op: Const, In: [3]Value{Value(uint32(bits)), Value(uint32(bits >> 32))}}
}

// NewLoad returns the instruction that reads a slot.
func NewLoad(arg, index int) Inst {
	return Inst{Op: Load, Arg: uint8(arg), In: [3]Value{2: Value(index)}}
}

// NewStore returns the instruction that writes x to a slot.
func NewStore(arg, index int, x Value) Inst {
	return Inst{Op: Store, Arg: uint8(arg), In: [3]Value{0: x, 2: Value(index)}}
}

// Constant returns the value of a Const.
func (in *Inst) Constant() float64 {
	return math.Float64frombits(uint64(uint32(in.In[0])) | uint64(uint32(in.In[1]))<<32)
}

// Index returns the slot of a Load or Store within its argument.
func (in *Inst) Index() int { return int(in.In[2]) }

// IsLeaf reports whether the value is there before the program starts.
func (in *Inst) IsLeaf() bool { return in.Op <= Load }

// Operands returns the values that the instruction reads.
func (in *Inst) Operands() []Value {
	switch {
	case in.Op <= Load:
		return nil
	case in.Op < Neg:
		return in.In[:1]
	case in.Op < MulAdd:
		return in.In[:2]
	}
	return in.In[:]
}

// LastUses returns for each value the last instruction that reads it, or 0 if none does.
func LastUses(code []Inst) []Value {
	last := make([]Value, len(code))
	for i := range code {
		for _, v := range code[i].Operands() {
			last[v] = Value(i)
		}
	}
	return last
}

// Slots returns how many slots each argument must have, up to the last argument that code touches.
func Slots(code []Inst) []int {
	var slots []int
	for i := range code {
		if in := &code[i]; in.Op == Load || in.Op == Store {
			for len(slots) <= int(in.Arg) {
				slots = append(slots, 0)
			}
			slots[in.Arg] = max(slots[in.Arg], in.Index()+1)
		}
	}
	return slots
}
