package meshes_test

import (
	"fmt"
	"log"

	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func ExampleLibrary_Mesh() {
	// A robot that was loaded from a file has its Source filled in.
	library := meshes.NewLibrary(&urdf.Robot{Source: urdf.Source{Path: "testdata/robot.urdf"}})
	mesh, err := library.Mesh(urdf.Geometry{Kind: urdf.Mesh, Filename: "box.obj", Scale: spatial.Vec3{0.1, 0.1, 0.1}})
	if err != nil {
		log.Fatal(err)
	}
	low, high := mesh.Bounds()
	fmt.Printf("from %.1f to %.1f m\n", low, high)
	// Output: from [0.0 0.0 0.0] to [0.1 0.2 0.3] m
}

func ExampleMesh_Inertia() {
	water := meshes.Box(spatial.Vec3{0.1, 0.2, 0.3}).Inertia(1000)
	fmt.Printf("%.1f kg, %.3f kg·m² about z\n", water.Mass, water.Tensor.At(2, 2))
	// Output: 6.0 kg, 0.025 kg·m² about z
}

func ExampleMesh_HullPoints() {
	cone := meshes.Cone(0.1, 0, 1)
	fmt.Println(len(cone.Vertices), "vertices,", len(cone.HullPoints(100)), "corners, first", cone.HullPoints(1))
	// Output: 34 vertices, 33 corners, first [[0 0 0.5]]
}
