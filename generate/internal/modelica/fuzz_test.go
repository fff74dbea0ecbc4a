package modelica

import (
	"regexp"
	"testing"
	"testing/fstest"

	"github.com/urdf2sim/urdf2sim/internal/testrobots"
)

// Whatever a package's records hold, they are read or refused with a file and line.
func FuzzAdopt(f *testing.F) {
	robot := testrobots.Random(1, testrobots.Options{Links: 6})
	seed := func(r record) {
		f.Add([]byte("within Lab.R; /* edited */ record AParams\n  extends " + r.format("  ") + ";\nend AParams;"))
	}
	for i := range robot.Joints {
		seed(libraryLink(&robot.Links[i]))
		seed(libraryJoint(&robot.Joints[i]))
	}
	f.Add([]byte(`URDFModelica.Records.Link(name = "a\"", hasVisual = true, visual(geometry(geometryType = G.mesh, scale = {1, -2, {3}})))`))
	f.Add([]byte("URDFModelica.Records.Joint(\nname = 2*3)"))
	located := regexp.MustCompile(`^(Links|Joints)/AParams\.mo:\d+: expected `)
	f.Fuzz(func(t *testing.T, source []byte) {
		file := &fstest.MapFile{Data: source}
		folder := fstest.MapFS{"package.mo": file, "Links/AParams.mo": file, "Joints/AParams.mo": file}
		declaredParent(folder)
		if _, err := (Language{}).Adopt(folder); err != nil && !located.MatchString(err.Error()) {
			t.Errorf("the error names no place: %v", err)
		}
		for _, kind := range []string{"Link", "Joint"} {
			if p := newParser(source); p.skipTo(libraryRecord(kind).class) {
				if r, err := p.record(); err == nil && !sameValues(r, r) {
					t.Error("an update would take the record for changed")
				}
			}
		}
	})
}
