// Package raster draws a run as an animated GIF, with no browser and no graphics card.
package raster

import (
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"io"
	"math"
	"runtime"
	"sort"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/scene"
)

// A run is shown in real time if that takes between shortest and longest; otherwise it is fitted in.
const (
	framesPerSecond   = 20
	shortest, longest = 0.2, 10.0 // s
	paletteFrames     = 6
)

// Recorder collects a run in bounded memory, and draws it when closed.
type Recorder struct {
	w     io.Writer
	scene *scene.Scene
	film  scene.Film
}

// NewRecorder returns a recorder that will write a GIF to w.
func NewRecorder(w io.Writer, s *scene.Scene) *Recorder { return &Recorder{w: w, scene: s} }

// Record takes the next sample, of which it uses the time and the position.
func (r *Recorder) Record(s scene.Sample) { r.film.Add(scene.Sample{Time: s.Time, Q: s.Q}) }

// Close draws and writes the GIF. It leaves the writer open.
func (r *Recorder) Close() error {
	m := newMovie(r.scene, r.film.Samples(r.scene))
	artists := make([]*artist, min(runtime.GOMAXPROCS(0), 6, m.frames))
	for i := range artists {
		var err error
		if artists[i], err = newArtist(); err != nil {
			return err
		}
	}
	colors := histogram{}
	for i := range min(paletteFrames, m.frames) {
		colors.add(artists[0].draw(m, i*(m.frames-1)/max(min(paletteFrames, m.frames)-1, 1)))
	}
	palette := colors.palette()

	animation := gif.GIF{Config: image.Config{ColorModel: palette, Width: width, Height: height}}
	before := image.NewPaletted(image.Rect(0, 0, width, height), palette)
	for first := 0; first < m.frames; first += len(artists) {
		pictures := make([]*image.Paletted, min(len(artists), m.frames-first))
		var group sync.WaitGroup
		for i := range pictures {
			artists[i].palette = palette
			group.Go(func() { pictures[i] = artists[i].convert(artists[i].draw(m, first+i)) })
		}
		group.Wait()
		for _, picture := range pictures {
			animation.Image = append(animation.Image, difference(before, picture))
			animation.Delay = append(animation.Delay, 100/framesPerSecond)
			animation.Disposal = append(animation.Disposal, gif.DisposalNone)
			before = picture
		}
	}
	return gif.EncodeAll(r.w, &animation)
}

// movie is a run cut into frames.
type movie struct {
	scene    *scene.Scene
	samples  []scene.Sample
	stage    scene.Stage
	camera   camera
	frames   int
	duration float64 // of the run, s
	speed    float64
}

func newMovie(s *scene.Scene, samples []scene.Sample) *movie {
	m := &movie{scene: s, samples: samples, stage: s.Stage(samples), frames: 1, speed: 1}
	if m.duration = samples[len(samples)-1].Time - samples[0].Time; m.duration > 0 {
		shown := min(max(m.duration, shortest), longest)
		m.frames, m.speed = 1+int(math.Round(shown*framesPerSecond)), m.duration/shown
	}
	if m.camera = frame(m.stage.Whole, m.stage.Size); m.stage.Follow {
		m.camera = frame(m.stage.Close, 6*m.stage.Size)
	}
	return m
}

// at returns the time and the position of a frame, between those of the nearest samples.
func (m *movie) at(frame int) (time float64, q []float64) {
	time = m.samples[0].Time + m.duration*float64(frame)/float64(max(m.frames-1, 1))
	next := sort.Search(len(m.samples), func(i int) bool { return m.samples[i].Time > time })
	from := m.samples[max(next-1, 0)]
	if next == len(m.samples) {
		return time, from.Q
	}
	t, to := m.scene.Tree, m.samples[next]
	q, step := make([]float64, t.NQ), make([]float64, t.NV)
	plain.Difference(step, t, from.Q, to.Q)
	plain.Integrate(q, t, from.Q, step, (time-from.Time)/(to.Time-from.Time))
	return time, q
}

// artist has all that one goroutine needs to make frames.
type artist struct {
	*painter
	quantiser
	face font.Face
}

func newArtist() (*artist, error) {
	typeface, err := opentype.Parse(goregular.TTF)
	if err != nil {
		return nil, err
	}
	face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: 14, DPI: 72})
	return &artist{painter: newPainter(), face: face}, err
}

func (a *artist) draw(m *movie, frame int) *image.RGBA {
	time, q := m.at(frame)
	worldFromBody, c := m.scene.Poses(q), m.camera
	if m.stage.Follow {
		c = c.moved(m.scene.Center(worldFromBody))
	}
	picture := a.paint(&m.stage, c, worldFromBody)

	caption := fmt.Sprintf("%.2f s", time)
	if m.duration < 1 {
		caption = fmt.Sprintf("%.4f s", time)
	}
	if m.speed != 1 {
		caption = fmt.Sprintf("%.4g× speed   %s", m.speed, caption)
	}
	pen := font.Drawer{Dst: picture, Src: image.NewUniform(color.RGBA{84, 93, 108, 255}), Face: a.face, Dot: fixed.P(14, height-14)}
	pen.DrawString(caption)
	return picture
}
