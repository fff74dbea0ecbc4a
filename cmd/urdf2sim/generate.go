package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/urdf2sim/urdf2sim/generate"
	"github.com/urdf2sim/urdf2sim/internal/printable"
)

const generateDescription = `Without a command, urdf2sim generates a package from a robot:

   urdf2sim -i arm.urdf -s     a package of a stationary robot, and its one-file record
   urdf2sim -i arm.urdf -u     new values for that package; the models keep your edits
   urdf2sim -i arm.urdf -g     only the one-file record`

func generateFlags() []cli.Flag {
	text := func(name, short, usage string) cli.Flag {
		return &cli.StringFlag{Name: name, Aliases: strings.Fields(short), Usage: usage}
	}
	toggle := func(name, short, usage string) cli.Flag {
		return &cli.BoolFlag{Name: name, Aliases: strings.Fields(short), Usage: usage, DisableDefaultText: true}
	}
	return append(inputFlags(),
		text("ofile", "o", "write the one-file record to `FILE`, or with - to standard output (default: the robot's name)"),
		text("rootpath", "r", "the `FOLDER` where the package structure begins (default: .)"),
		text("packagepath", "p", "the parent `PACKAGE`, its parts separated by /, \\ or . (default: none)"),
		toggle("stationary", "s", "fix the root to the world, in place of a free joint and ground contacts"),
		toggle("update", "u", "rewrite only the parameter records of an existing package"),
		toggle("genericonly", "g", "write only the one-file record"),
		toggle("visualization2", "v", "draw with the DLR Visualization 2 library"),
		text("lang", "", "the `LANGUAGE`: modelica or go (default: modelica)"),
		text("library", "", "write against the classes of the Modelica library `URDFModelica`"),
		text("preset", "", "the physics `PRESET`: classic or realistic (default: classic)"),
		toggle("force", "", "replace files that were edited, or that urdf2sim did not write"),
		toggle("dry-run", "", "say what would change, and write nothing"),
	)
}

func generateAction(c *cli.Context) error {
	if c.NumFlags() == 0 && c.NArg() == 0 {
		return usagef("no input; see urdf2sim --help")
	}
	robot, err := loadRobot(c)
	if err != nil {
		return err
	}
	options := generate.Options{
		Language: c.String("lang"), Library: c.String("library"), Preset: c.String("preset"),
		Root: c.String("rootpath"), Parent: c.String("packagepath"), RecordFile: c.String("ofile"),
		Stationary: c.Bool("stationary"), Visualization2: c.Bool("visualization2"),
		Update: c.Bool("update"), RecordOnly: c.Bool("genericonly"), Force: c.Bool("force"), DryRun: c.Bool("dry-run"),
	}
	summary := c.App.Writer
	if options.RecordFile == "-" {
		options.RecordWriter, summary = c.App.Writer, c.App.ErrWriter
	}
	report, err := generate.Write(c.Context, robot, options)
	if errors.Is(err, generate.ErrOptions) {
		return usageError{err}
	} else if err != nil {
		return err
	}
	for _, warning := range report.Warnings {
		warn(c, warning)
	}
	return printGenerated(summary, report, options)
}

func printGenerated(w io.Writer, report *generate.Report, options generate.Options) error {
	wrote, removed := "Wrote ", "Removed "
	if options.DryRun {
		wrote, removed = "Would write ", "Would remove "
	}
	lines := report.Changes
	switch {
	case report.Folder == "":
	case len(report.Written)+len(report.Removed) == 0:
		lines = append(lines, report.Folder+" is up to date.")
	case options.Update || options.DryRun:
		for _, file := range report.Written {
			lines = append(lines, wrote+filepath.Join(report.Folder, file))
		}
	default:
		lines = append(lines, wrote+"the package "+report.Folder)
	}
	for _, file := range report.Removed {
		lines = append(lines, removed+filepath.Join(report.Folder, file))
	}
	if report.RecordFile != "" {
		lines = append(lines, wrote+"the record "+report.RecordFile)
	}
	if !options.DryRun {
		lines = append(lines, report.Notes...)
	}
	for _, line := range lines {
		if _, err := fmt.Fprintln(w, printable.Text(line)); err != nil {
			return err
		}
	}
	return nil
}
