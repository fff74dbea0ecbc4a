package scene

import (
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Stage says how to frame a motion.
type Stage struct {
	Items []Item // the scene's, and a post if the floor is below the robot's base

	Ground spatial.Transform // its z axis is the normal
	Solid  bool              // the ground is real, and hides what is under it

	Whole  []spatial.Vec3 // the outermost points of the whole motion
	Close  []spatial.Vec3 // those of the moving parts, relative to [Scene.Center]
	Follow bool           // the robot travels so far that the camera should go with it

	Size     float64 // radius of the moving parts, m
	GridStep float64 // m
	Force    float64 // a strong but common force, N; its arrow is Size/2 long
}

// Stage surveys a motion of at least one sample.
func (s *Scene) Stage(samples []Sample) Stage {
	var whole, near, fixed hull
	// Look at about 20,000 placed items, spread over the motion.
	looks := min(max(20000/(len(s.Items)+1), 8), len(samples))
	for look := range looks {
		worldFromBody := s.Poses(samples[look*(len(samples)-1)/max(looks-1, 1)].Q)
		center := s.Center(worldFromBody)
		for i := range s.Items {
			item := &s.Items[i]
			if item.Collision {
				continue
			}
			place := item.Place(worldFromBody)
			for _, p := range item.Surface.Outline {
				p = place.Apply(p)
				whole.add(p)
				switch {
				case item.Ends != nil: // a spring may reach from the robot to anywhere
				case item.Body == 0:
					fixed.add(p)
				default:
					near.add(p.Sub(center))
				}
			}
		}
	}
	if !near.used {
		near = whole
	}
	stage := Stage{Whole: whole.points(), Close: near.points(), Force: commonForce(samples)}
	_, wholeRadius := Enclose(stage.Whole)
	_, fixedRadius := Enclose(fixed.points())
	_, stage.Size = Enclose(stage.Close)
	stage.Size = max(stage.Size, 1e-3)
	stage.Follow = wholeRadius > 3*max(stage.Size, fixedRadius)
	stage.GridStep = math.Pow(10, math.Round(math.Log10(stage.Size/5)))
	stage.Ground, stage.Solid = s.placeGround(stage), s.ground != nil
	stage.Items = slices.Concat(s.Items, post(stage, fixed.points()))
	return stage
}

// post holds up a robot that is built to stand at z = 0 but reaches below that, so that it does not seem to float.
func post(stage Stage, fixed []spatial.Vec3) []Item {
	depth, slack := -stage.Ground.Translation[2], 0.02*stage.Size
	var sole []spatial.Vec3
	for _, p := range fixed {
		if p[2] < -slack {
			return nil
		} else if p[2] < slack {
			sole = append(sole, p)
		}
	}
	top, radius := Enclose(sole)
	if stage.Solid || depth < slack || radius < slack || radius > stage.Size/2 {
		return nil
	}
	pose := Between(spatial.Vec3{top[0], top[1], -depth}, spatial.Vec3{top[0], top[1], 0}, 0.8*radius)
	return []Item{{Surface: Shade(meshes.Cylinder(1, 1))[0], Color: [4]float64{0.9, 0.91, 0.93, 0.7}, Pose: pose}}
}

func (s *Scene) placeGround(stage Stage) spatial.Transform {
	if s.ground != nil {
		ground := spatial.Translation(s.ground.Point)
		if s.ground.Normal != (spatial.Vec3{}) {
			ground.Rotation = tree.PlaneAxes(s.ground.Normal)
		}
		return ground
	}
	lowest := 0.0
	for _, p := range stage.Whole {
		lowest = min(lowest, p[2])
	}
	return spatial.Translation(spatial.Vec3{0, 0, lowest})
}

// commonForce returns the force that nine arrows in ten stay below.
func commonForce(samples []Sample) float64 {
	var forces []float64
	for _, sample := range samples {
		for _, a := range sample.Arrows {
			forces = append(forces, a.Vector.Norm())
		}
	}
	if len(forces) == 0 {
		return 1
	}
	slices.Sort(forces)
	return forces[len(forces)*9/10]
}
