package main

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/urfave/cli/v2"

	"github.com/urdf2sim/urdf2sim/robots"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func robotsCommand() *cli.Command {
	return &cli.Command{
		Name:      "robots",
		Usage:     "list the built-in robots, or print one as URDF",
		ArgsUsage: "[NAME]",
		Description: `Any command takes these robots as -i builtin:NAME.

Examples:
   urdf2sim robots
   urdf2sim robots rover > rover.urdf`,
		Action: robotsAction,
	}
}

func robotsAction(c *cli.Context) error {
	switch c.NArg() {
	case 0:
		return listRobots(c)
	case 1:
		text, err := robots.Text(strings.TrimPrefix(c.Args().First(), builtinPrefix))
		if err == nil {
			_, err = c.App.Writer.Write(text)
		}
		return err
	default:
		return usagef("robots takes one name, not %d", c.NArg())
	}
}

func listRobots(c *cli.Context) error {
	table := tabwriter.NewWriter(c.App.Writer, 0, 0, 2, ' ', 0)
	for _, name := range robots.Names() {
		robot, err := robots.Load(name)
		if err != nil {
			return err
		}
		joints, mass := 0, 0.0
		for _, joint := range robot.Joints {
			if joint.Type != urdf.Fixed {
				joints++
			}
		}
		for _, link := range robot.Links {
			mass += link.Inertial.Mass
		}
		fmt.Fprintf(table, "%s\t%2d joints\t%.1f kg\t-i %s%s\n", name, joints, mass, builtinPrefix, name)
	}
	return table.Flush()
}
