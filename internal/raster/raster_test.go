package raster

import (
	"bytes"
	"image"
	"image/draw"
	"image/gif"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/scene"
	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// redBall is a free sphere of radius 1.
func redBall(t *testing.T, o scene.Options) *scene.Scene {
	t.Helper()
	shape := urdf.Shape{Geometry: urdf.Geometry{Kind: urdf.Sphere, Radius: 1}, Material: urdf.Material{Color: &[4]float64{1, 0, 0, 1}}}
	link := urdf.Link{Name: "ball", Inertial: urdf.Inertial{Mass: 1}, Visuals: []urdf.Shape{shape}}
	s, err := scene.New(testrobots.Tree(&urdf.Robot{Links: []urdf.Link{link}}, true), o)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func at(time, x, z float64) scene.Sample {
	return scene.Sample{Time: time, Q: []float64{x, 0, z, 1, 0, 0, 0}}
}

func isRed(pixel []uint8) bool { return int(pixel[0]) > int(pixel[2])+50 }

func countRed(picture *image.RGBA) (n float64) {
	for i := 0; i < len(picture.Pix); i += 4 {
		if isRed(picture.Pix[i:]) {
			n++
		}
	}
	return n
}

func pixelOf(picture *image.RGBA, c camera, pointInWorld spatial.Vec3) []uint8 {
	p := project(vecOf(c.worldFromEye.Inverse().Apply(pointInWorld)))
	return picture.Pix[picture.PixOffset(int(p.x/2), int(p.y/2)):][:3]
}

// paintBall draws the ball at a height, from 12 m away.
func paintBall(s *scene.Scene, z float64) (*image.RGBA, camera) {
	sample := at(0, 0, z)
	stage, c := s.Stage([]scene.Sample{sample}), frame([]spatial.Vec3{{0, 0, z}}, 12)
	return newPainter().paint(&stage, c, s.Poses(sample.Q)), c
}

func TestBallHasItsSizeLightAndShadow(t *testing.T) {
	picture, c := paintBall(redBall(t, scene.Options{}), 1.8)
	if got, want := countRed(picture), math.Pi*square(focal/2)/(12*12-1); math.Abs(got/want-1) > 0.02 {
		t.Errorf("the ball covers %g pixels, want %g", got, want)
	}
	sun := spatial.Vec3{-0.1, -0.55, 0.85}
	if lit, dark := pixelOf(picture, c, sun.Unit().Add(spatial.Vec3{0, 0, 1.8})), pixelOf(picture, c, spatial.Vec3{0.8, 0, 1.2}); lit[0] < dark[0]+50 {
		t.Errorf("the sunny side is %v and the other %v", lit, dark)
	}
	shadow := spatial.Vec3{0, 0, 1.8}.Sub(sun.Scale(1.8 / sun[2]))
	if in, beside := pixelOf(picture, c, shadow), pixelOf(picture, c, shadow.Add(spatial.Vec3{1.3, 0, 0})); in[0]+30 > beside[0] {
		t.Errorf("the ground is %v in the shadow and %v beside it", in, beside)
	}
}

func TestOnlyRealGroundHides(t *testing.T) {
	picture, _ := paintBall(redBall(t, scene.Options{Ground: &scene.Plane{}}), -1.01)
	if n := countRed(picture); n != 0 {
		t.Errorf("%g pixels of a buried ball show", n)
	}
	if picture, _ = paintBall(redBall(t, scene.Options{}), -1.01); countRed(picture) == 0 {
		t.Error("with no ground, the ball is hidden")
	}
}

func TestShapeThatReachesBehindTheEye(t *testing.T) {
	carpet := scene.Shape{Mesh: meshes.Box(spatial.Vec3{200, 200, 0.1}), Color: &[4]float64{1, 0, 0, 1}}
	picture, _ := paintBall(redBall(t, scene.Options{Shapes: []scene.Shape{carpet}}), 1)
	for x := range width {
		if pixel := picture.Pix[picture.PixOffset(x, height-1):][:3]; !isRed(pixel) {
			t.Fatalf("pixel %d of the bottom row is %v", x, pixel)
		}
	}
}

func TestNeighbouringTrianglesLeaveNoGap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	corners := []vec{{-5, -5, 1}, {40, -3, 1}, {41, 40, 1}, {-4, 37, 1}}
	for range 200 {
		grid, middle := newTarget(32, 32), vec{math.Round(96*random.Float64()) / 3, math.Round(96*random.Float64()) / 3, 1}
		for k, corner := range corners {
			grid.fill(middle, corner, corners[(k+1)%4], face{}, opaque)
		}
		for i, nearness := range grid.nearness {
			if nearness != 1 {
				t.Fatalf("fan around %v: sample %d holds %g", middle, i, nearness)
			}
		}
	}
}

func record(t *testing.T, s *scene.Scene, samples ...scene.Sample) *gif.GIF {
	t.Helper()
	var file bytes.Buffer
	r := NewRecorder(&file, s)
	for _, sample := range samples {
		r.Record(sample)
	}
	if err := r.Close(); err != nil {
		t.Fatal(err)
	}
	animation, err := gif.DecodeAll(&file)
	if err != nil {
		t.Fatal(err)
	}
	return animation
}

func TestDecodedFramesMatchWhatWasDrawn(t *testing.T) {
	s, samples := redBall(t, scene.Options{}), []scene.Sample{at(0, 0, 1), at(0.4, 2, 2)}
	animation, m := record(t, s, samples...), newMovie(s, samples)
	if len(animation.Image) != 9 || animation.Delay[0] != 5 {
		t.Fatalf("%d frames of %d cs, want 0.4 s in real time", len(animation.Image), animation.Delay[0])
	}
	if _, q := m.at(2); math.Abs(q[0]-0.5) > 1e-12 {
		t.Errorf("a quarter of the way, the ball is at %v", q)
	}
	a, err := newArtist()
	if err != nil {
		t.Fatal(err)
	}
	shown := image.NewRGBA(image.Rect(0, 0, width, height))
	for i, picture := range animation.Image {
		draw.Draw(shown, picture.Rect, picture, picture.Rect.Min, draw.Over)
		squares := 0.0
		for k, want := range a.draw(m, i).Pix {
			squares += square(float64(shown.Pix[k]) - float64(want))
		}
		if rms := math.Sqrt(squares / (3 * width * height)); rms > 1 {
			t.Errorf("frame %d is off by %.2f levels", i, rms)
		}
	}
}

func TestLongEmptyAndDivergedRuns(t *testing.T) {
	s := redBall(t, scene.Options{})
	if m := newMovie(s, []scene.Sample{at(0, 0, 1), at(3600, 0, 1)}); m.frames != 201 || m.speed != 360 {
		t.Errorf("an hour takes %d frames at %g× speed", m.frames, m.speed)
	}
	for _, samples := range [][]scene.Sample{nil, {at(0, 0, 1), at(1, math.NaN(), 1e300)}} {
		if n := len(record(t, s, samples...).Image); n != 1 {
			t.Errorf("%v gives %d frames", samples, n)
		}
	}
}
