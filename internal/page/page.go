// Package page writes a web page that shows a robot in 3D: one file that needs
// no network. The page's own code is in the folder web.
package page

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html/template"
	"io"
	"regexp"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/printable"
	"github.com/urdf2sim/urdf2sim/internal/scene"
)

//go:embed web/*.js web/page.css web/page.html
var web embed.FS

// modules are the page's scripts, each after those that it imports.
var modules = []string{
	"math", "data", "shaders", "gpu", "renderer", "camera", "robot", "run", "player", "chart", "plots", "sliders", "main",
}

func webFile(name string) string {
	text, err := web.ReadFile("web/" + name)
	if err != nil {
		panic(err) // the names are constants
	}
	return string(text)
}

// script joins the modules into one, since a page opened as a file can import nothing.
func script() string {
	var text strings.Builder
	for _, name := range modules {
		text.WriteString(webFile(name + ".js"))
	}
	return regexp.MustCompile(`(?m)^(import .*;\n|export )`).ReplaceAllString(text.String(), "")
}

// write writes the page of a document. The template keeps users' names text.
func write(w io.Writer, s *scene.Scene, d *document) error {
	layout, err := template.New("page").Parse(webFile("page.html"))
	if err != nil {
		return err
	}
	model, err := json.Marshal(d) // escapes <, > and &
	if err != nil {
		return fmt.Errorf("cannot draw robot %q, which has a size or a place out of all range: %w", s.Tree.Robot.Name, err)
	}
	block, err := d.block.packed()
	if err != nil {
		return err
	}
	code := script()
	hash := sha256.Sum256([]byte(code))
	return layout.Execute(w, map[string]any{
		"Title":      printable.Text(s.Tree.Robot.Name),
		"Facts":      facts(s),
		"Notes":      s.Notes,
		"Model":      template.JS(model),
		"Block":      block,
		"Style":      template.CSS(webFile("page.css")),
		"Script":     template.JS(code),
		"ScriptHash": base64.StdEncoding.EncodeToString(hash[:]),
	})
}

func facts(s *scene.Scene) string {
	joints, mass := len(s.Tree.Joints), 0.0
	if s.Tree.Options.Mobile && !s.Tree.RootIsWorld {
		joints-- // the root's is not in the file
	}
	for _, body := range s.Tree.Bodies {
		mass += body.Inertia.Mass
	}
	if joints == 1 {
		return fmt.Sprintf("1 joint · %.4g kg", mass)
	}
	return fmt.Sprintf("%d joints · %.4g kg", joints, mass)
}
