package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/urdf2sim/urdf2sim/internal/page"
	"github.com/urdf2sim/urdf2sim/internal/printable"
	"github.com/urdf2sim/urdf2sim/internal/scene"
	"github.com/urdf2sim/urdf2sim/internal/tree"
)

func viewCommand() *cli.Command {
	return &cli.Command{
		Name:  "view",
		Usage: "write a web page that shows the robot, with a slider for each joint",
		Description: `The page is one file, which opens offline in any browser.

Examples:
   urdf2sim view -i builtin:ur10e
   urdf2sim view -i arm.urdf.xacro -o arm.html`,
		Flags: append(inputFlags(), &cli.StringFlag{
			Name: "ofile", Aliases: []string{"o"}, TakesFile: true,
			Usage: "the page: an .html `FILE`, or - for standard output", DefaultText: "the input's name, in the current folder",
		}),
		Action: viewAction,
	}
}

func viewAction(c *cli.Context) error {
	path := c.String("ofile")
	if path == "" {
		path = pageName(inputPath(c))
	} else if path != "-" && !slices.Contains([]string{".html", ".htm"}, strings.ToLower(filepath.Ext(path))) {
		return usagef("view writes a web page, so -o must end in .html; got %q", path)
	}
	robot, err := loadRobot(c)
	if err != nil {
		return err
	}
	model, err := tree.Build(robot, tree.Options{})
	if err != nil {
		return err
	}
	s, err := scene.New(model, scene.Options{})
	if err != nil {
		return err
	}
	for _, warning := range s.Warnings {
		warn(c, warning)
	}
	if path == "-" {
		return page.WriteView(c.App.Writer, s)
	}
	var text bytes.Buffer
	if err := page.WriteView(&text, s); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	if err := os.WriteFile(path, text.Bytes(), 0o666); err != nil {
		return err
	}
	_, err = fmt.Fprintf(c.App.Writer, "wrote %s; open it in a browser\n", printable.Text(path))
	return err
}

// pageName names the page after the input, such as arm.html for arm.urdf.xacro.
func pageName(input string) string {
	if input == "-" {
		return "robot.html"
	}
	name := filepath.Base(strings.TrimPrefix(input, builtinPrefix))
	return strings.TrimSuffix(strings.TrimSuffix(name, ".xacro"), ".urdf") + ".html"
}
