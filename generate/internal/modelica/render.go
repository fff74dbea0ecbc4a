package modelica

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"path"
	"regexp"
	"strings"
	"sync"
	"text/template"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
)

//go:embed templates
var templateFiles embed.FS

var templates = sync.OnceValue(func() *template.Template {
	set, lineStart := template.New(""), regexp.MustCompile(`(?m)^(.)`)
	line := func(style string) func(...any) string {
		return func(coordinates ...any) string {
			return "\n    annotation (Line(points = " + points(coordinates...) + style + "))"
		}
	}
	return template.Must(set.Funcs(template.FuncMap{
		"include": func(name string, view any) (string, error) {
			var text strings.Builder
			err := set.ExecuteTemplate(&text, name, view)
			return strings.TrimRight(text.String(), "\n"), err
		},
		"indent": func(text string) string { return lineStart.ReplaceAllString(tidy(text), "  $1") },
		"title":  capitalize,
		"number": number,
		"add":    func(a, b int) int { return a + b },
		"div":    func(a, b int) int { return a / b },

		"xy":         points,
		"line":       line(""),
		"frameLine":  line(", color = {95, 95, 95}, thickness = 0.5"),
		"signalLine": line(", color = {0, 0, 127}"),
		"fill": func(red, green, blue int) string {
			return fmt.Sprintf("fillColor = {%d, %d, %d}, fillPattern = FillPattern.Solid", red, green, blue)
		},
		"place": func(x, y int) string { return "\n    annotation (Placement(transformation" + square(x, y) + "))" },
		"port": func(x, y, iconX, iconY int) string {
			return "\n    annotation (Placement(transformation" + square(x, y) + ", iconTransformation" + square(iconX, iconY) + "))"
		},
	}).ParseFS(templateFiles, "templates/*.mo", "templates/components/*.mo"))
})

// points writes x, y, x, y, ... as an array of pairs. One argument is that array.
func points(coordinates ...any) string {
	if len(coordinates) == 1 {
		return fmt.Sprint(coordinates[0])
	}
	var pairs []string
	for i := 0; i+1 < len(coordinates); i += 2 {
		pairs = append(pairs, fmt.Sprintf("{%d, %d}", coordinates[i], coordinates[i+1]))
	}
	return "{" + strings.Join(pairs, ", ") + "}"
}

func square(x, y int) string { return "(extent = " + points(x-10, y-10, x+10, y+10) + ")" }

// tidy drops the blank before an annotation that starts a line of its own.
func tidy(text string) string { return strings.ReplaceAll(text, " \n", "\n") }

func capitalize(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

func render(name string, view any) ([]byte, error) {
	var text bytes.Buffer
	err := templates().ExecuteTemplate(&text, name, view)
	return []byte(tidy(text.String())), err
}

// writer gathers the files of a package, and any errors.
type writer struct {
	files []plan.File
	err   error
}

func (w *writer) addClass(file string, role plan.Role, parent []string, template string, view any) {
	text, err := render(template, view)
	w.files = append(w.files, plan.File{Path: file, Role: role, Data: append([]byte(within(parent...)+"\n"), text...)})
	w.err = errors.Join(w.err, err)
}

func (w *writer) addModel(file string, parent []string, template string, view any) {
	w.addClass(file, plan.Model, parent, template, view)
}

type paramsView struct{ Class, Extends string }

// addParams adds the record that belongs to the model of that class.
func (w *writer) addParams(folder string, parent []string, class string, params record) {
	class += "Params"
	w.addClass(path.Join(folder, class+".mo"), plan.Record, parent, "params.mo", paramsView{class, params.format("  ")})
}

func (w *writer) addOrder(folder string, classes []string) {
	var lines []byte
	for _, class := range classes {
		lines = append(lines, class+"\n"...)
	}
	w.files = append(w.files, plan.File{Path: path.Join(folder, "package.order"), Role: plan.List, Data: lines})
}
