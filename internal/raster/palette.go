package raster

import (
	"cmp"
	"image"
	"image/color"
	"maps"
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/spatial"
)

// unchanged is the index of the transparent colour, through which the picture before shows.
const unchanged = 0

// histogram counts the pixels of each colour, 0xRRGGBB.
type histogram map[uint32]int

func packed(pixel []uint8) uint32 {
	return uint32(pixel[0])<<16 | uint32(pixel[1])<<8 | uint32(pixel[2])
}

func unpacked(rgb uint32) spatial.Vec3 {
	return spatial.Vec3{float64(rgb >> 16), float64(rgb >> 8 & 255), float64(rgb & 255)}
}

func (h histogram) add(picture *image.RGBA) {
	for i := 0; i < len(picture.Pix); i += 4 {
		h[packed(picture.Pix[i:])]++
	}
}

// cluster is a set of colours that get one entry of the palette.
type cluster struct {
	colors []uint32
	mean   spatial.Vec3
	widest int     // the channel in which they spread most
	spread float64 // weighted sum of squares in that channel
}

func (h histogram) cluster(colors []uint32) cluster {
	var sum, squares spatial.Vec3
	total := 0.0
	for _, rgb := range colors {
		// The root keeps the wide ground from taking the entries that small parts need.
		weight := math.Sqrt(float64(h[rgb]))
		total += weight
		for k, x := range unpacked(rgb) {
			sum[k], squares[k] = sum[k]+weight*x, squares[k]+weight*x*x
		}
	}
	c := cluster{colors: colors, mean: sum.Scale(1 / total)}
	for k := range 3 {
		if spread := squares[k] - sum[k]*c.mean[k]; spread > c.spread {
			c.widest, c.spread = k, spread
		}
	}
	return c
}

// palette splits the cluster with the largest error at its mean, until there are 255.
func (h histogram) palette() color.Palette {
	clusters := []cluster{h.cluster(slices.Sorted(maps.Keys(h)))}
	for len(clusters) < 255 {
		slices.SortStableFunc(clusters, func(a, b cluster) int { return cmp.Compare(b.spread, a.spread) })
		worst := clusters[0]
		var below, above []uint32
		for _, rgb := range worst.colors {
			if unpacked(rgb)[worst.widest] < worst.mean[worst.widest] {
				below = append(below, rgb)
			} else {
				above = append(above, rgb)
			}
		}
		if below == nil || above == nil {
			break
		}
		clusters = append(clusters[1:], h.cluster(below), h.cluster(above))
	}
	palette := color.Palette{unchanged: color.RGBA{}}
	for _, c := range clusters {
		palette = append(palette, color.RGBA{uint8(c.mean[0] + 0.5), uint8(c.mean[1] + 0.5), uint8(c.mean[2] + 0.5), 255})
	}
	return palette
}

// quantiser finds the nearest entries of a palette, and remembers recent ones.
type quantiser struct {
	palette color.Palette
	recent  [1 << 16]uint32 // a colour, then its index in the low byte
}

func (q *quantiser) convert(picture *image.RGBA) *image.Paletted {
	out := image.NewPaletted(picture.Rect, q.palette)
	for i := range out.Pix {
		pixel := picture.Pix[4*i:][:3]
		rgb := packed(pixel)
		entry := &q.recent[rgb*2654435761>>16]
		if *entry>>8 != rgb || uint8(*entry) == unchanged {
			*entry = rgb<<8 | uint32(1+q.palette[1:].Index(color.RGBA{pixel[0], pixel[1], pixel[2], 255}))
		}
		out.Pix[i] = uint8(*entry)
	}
	return out
}

// difference returns the smallest picture that turns before into after.
func difference(before, after *image.Paletted) *image.Paletted {
	var changed image.Rectangle
	for y := range height {
		a, b := before.Pix[y*width:][:width], after.Pix[y*width:][:width]
		first, end := 0, width
		for first < end && a[first] == b[first] {
			first++
		}
		for first < end && a[end-1] == b[end-1] {
			end--
		}
		changed = changed.Union(image.Rect(first, y, end, y+1))
	}
	if changed.Empty() {
		changed = image.Rect(0, 0, 1, 1)
	}
	out := image.NewPaletted(changed, after.Palette)
	for y := changed.Min.Y; y < changed.Max.Y; y++ {
		for x := changed.Min.X; x < changed.Max.X; x++ {
			if index := after.Pix[y*width+x]; index != before.Pix[y*width+x] {
				out.Pix[out.PixOffset(x, y)] = index
			}
		}
	}
	return out
}
