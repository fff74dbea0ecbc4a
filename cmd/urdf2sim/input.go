package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/urdf2sim/urdf2sim/internal/printable"
	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/robots"
	"github.com/urdf2sim/urdf2sim/urdf"
)

const (
	builtinPrefix = "builtin:"
	stdinName     = "<stdin>"
)

// inputFlags are the flags that loadRobot reads.
func inputFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{
			Name: "ifile", Aliases: []string{"i"}, TakesFile: true,
			Usage: "the robot: a URDF or xacro `FILE`, - for standard input, or builtin:NAME",
		},
		&cli.StringSliceFlag{Name: "package", Usage: "where a ROS package is, as `NAME=FOLDER`"},
		&cli.StringSliceFlag{Name: "arg", KeepSpace: true, Usage: "a xacro argument, as `NAME:=VALUE`; the word --arg may be left out"},
	}
}

// flagXacroArgs rewrites each name:=value as a flag, so that it may stand
// anywhere: flags are not looked for after the first plain argument.
func flagXacroArgs(args []string) []string {
	args = slices.Clone(args)
	for i := 1; i < len(args); i++ {
		if strings.Contains(args[i], ":=") && args[i-1] != "--arg" && regexp.MustCompile(`^\w[\w./-]*:=`).MatchString(args[i]) {
			args[i] = "--arg=" + args[i]
		}
	}
	return args
}

// loadRobot reads the robot that the command line names, and prints its warnings.
func loadRobot(c *cli.Context) (*urdf.Robot, error) {
	robot, err := readRobot(c, false)
	if err != nil {
		return nil, err
	}
	for _, warning := range robot.Warnings {
		warn(c, warning.String())
	}
	return robot, nil
}

// warn prints a warning on standard error.
func warn(c *cli.Context, text string) {
	fmt.Fprintln(c.App.ErrWriter, "warning:", printable.Lines(text))
}

// readRobot is loadRobot without the printing. Its results are those of urdf.Load.
func readRobot(c *cli.Context, everyWarning bool) (*urdf.Robot, error) {
	options, err := inputOptions(c)
	if err != nil {
		return nil, err
	}
	options.EveryWarning = everyWarning
	switch path := inputPath(c); {
	case path == "":
		return nil, usagef("name a robot with -i FILE, or try -i %s%s", builtinPrefix, robots.Names()[0])
	case strings.HasPrefix(path, builtinPrefix):
		return robots.Load(strings.TrimPrefix(path, builtinPrefix))
	case path == "-" && term.IsTerminal(int(os.Stdin.Fd())):
		return nil, usagef("-i - reads standard input, but nothing is piped in")
	case path == "-":
		return urdf.Read(c.App.Reader, stdinName, options)
	default:
		robot, err := urdf.Load(path, options)
		if errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("%s: no such file%s", printable.Text(path), fileHint(path))
		}
		return robot, err
	}
}

// inputPath is the value of -i, which may also stand before the command's name.
func inputPath(c *cli.Context) string {
	for _, level := range c.Lineage() {
		if path := level.String("ifile"); path != "" {
			return path
		}
	}
	return ""
}

// fileHint suggests a built-in robot, or a file beside the one that is missing.
func fileHint(path string) string {
	if slices.Contains(robots.Names(), path) {
		return fmt.Sprintf("; did you mean %s%s?", builtinPrefix, path)
	}
	return suggest.File(path)
}

func inputOptions(c *cli.Context) (urdf.Options, error) {
	options := urdf.Options{Packages: map[string]string{}, Args: map[string]string{}}
	var packages, args []string
	for _, level := range slices.Backward(c.Lineage()) {
		packages, args = append(packages, level.StringSlice("package")...), append(args, level.StringSlice("arg")...)
	}
	for _, arg := range append(args, c.Args().Slice()...) {
		name, value, ok := strings.Cut(arg, ":=")
		if !ok || name == "" {
			return options, strayArgument(c, arg)
		}
		options.Args[name] = value
	}
	for _, pair := range packages {
		name, folder, _ := strings.Cut(pair, "=")
		if name == "" || folder == "" {
			return options, usagef("--package %q is not of the form NAME=FOLDER", pair)
		}
		if info, err := os.Stat(folder); err != nil || !info.IsDir() {
			return options, fmt.Errorf("--package %s: %q is not a folder", printable.Text(name), folder)
		}
		options.Packages[name] = folder
	}
	return options, nil
}

func strayArgument(c *cli.Context, arg string) error {
	var commands []string
	for _, command := range c.Command.VisibleCommands() {
		commands = append(commands, command.Name)
	}
	if hint := suggest.Hint(arg, commands); hint != "" {
		return usagef("there is no command %q%s", arg, hint)
	}
	return usagef("unexpected argument %q; a robot is named with -i FILE, and a xacro argument as name:=value", arg)
}
