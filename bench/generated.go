package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/urdf2sim/urdf2sim/generate"
)

// generated builds the equations of a generated Go package as a user would, and times one call of each.
func generated(name string, r *robot) *outcome {
	module := must(os.MkdirTemp(scratchFolder, ""))
	report := must(generate.Write(context.Background(), r.load(), generate.Options{
		Language: "go", Root: module, Stationary: !r.mobile, RecordWriter: io.Discard,
	}))
	check(os.Rename(filepath.Join(report.Folder, "equations"), filepath.Join(module, "equations")))
	check(os.WriteFile(filepath.Join(module, "main.go"), must(os.ReadFile(filepath.Join(*root, "bench", "peers", "generated.go"))), 0o600))
	output(module, "go", "mod", "init", "generated")
	start := time.Now()
	output(module, "go", "build", "-o", "timer", "main.go")
	note(name, "built in %.1f s", time.Since(start).Seconds())

	p := startPeer(filepath.Join(module, "timer"))
	defer p.stop()
	for _, s := range randomStates(r.model()) {
		p.ask("state", s.q, s.v, s.a, s.tau)
	}
	return againstPinocchio(name, r, []string{"inverse", "forward", "mass"}, func(algorithm string) (runner, []float64) {
		return p.runner("", algorithm), p.numbers("result", algorithm)
	})
}
