package lift

// baseModel is the model of link "base".
// This file is yours to edit: urdf2sim -u keeps it.
func baseModel(link *Link) {
	// The link has the values of baseParams. A change here reaches every
	// run, but not package equations, which follows the records alone:
	//
	//	link.Inertial.Mass += 0.5
	//
	// A spring to the world's origin, or to the frame that you give as B:
	//
	//	link.AddSpring(sim.Spring{Stiffness: 100, Damping: 1, Length: 0.5})
	//
	// A force of 5 N along the world's z:
	//
	//	link.AddForce(sim.Force{Force: [3]signals.Signal{2: signals.Constant(5)}})
}
