package main

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/urfave/cli/v2"
	"golang.org/x/term"
)

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// progress is a bar on standard error. It appears only on a terminal, and only
// once a job has turned out to be long.
type progress struct {
	w           io.Writer // nil if there is no terminal
	description string
	started     time.Time
	bar         *progressbar.ProgressBar
}

const progressParts = 1000

func newProgress(c *cli.Context, description string) *progress {
	p := &progress{description: description, started: time.Now()}
	if isTerminal(c.App.ErrWriter) {
		p.w = c.App.ErrWriter
	}
	return p
}

// show takes the share that is done, from 0 to 1.
func (p *progress) show(share float64) {
	if p.w == nil || time.Since(p.started) < time.Second {
		return
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions(progressParts,
			progressbar.OptionSetWriter(p.w), progressbar.OptionSetDescription(p.description),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())
	}
	_ = p.bar.Set(int(share * progressParts)) // a bar that cannot be drawn is no reason to stop
}

func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
