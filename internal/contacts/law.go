// Package contacts finds where shapes touch the ground, and gives the force there.
package contacts

import "math"

// Law is the material of a contact.
type Law struct {
	Stiffness   float64 // c in the spring force c·δⁿ, N/mⁿ
	Exponent    float64 // n, at least 1
	Damping     float64 // N·s/m, clipped so that the damper never outdoes the spring
	Friction    float64 // Coulomb coefficient
	Restitution float64 // for hard impacts only
}

// Spring returns the force of the spring at a depth, in N.
func (l Law) Spring(depth float64) float64 {
	return l.Stiffness * math.Pow(max(depth, 0), l.Exponent)
}

// Energy returns what the spring holds at a depth, in J.
func (l Law) Energy(depth float64) float64 { return l.Spring(depth) * depth / (l.Exponent + 1) }
