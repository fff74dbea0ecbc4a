package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/urdf2sim/urdf2sim/internal/check"
	"github.com/urdf2sim/urdf2sim/internal/wholefile"
	"github.com/urdf2sim/urdf2sim/urdf"
)

const checkDescription = `Prints the tree of links, the degrees of freedom, the total mass, and each
fault with its line and a remedy. The exit status is 1 if there is an error; with
--fix, if one is left in the repaired file.

Examples:
  urdf2sim check -i robot.urdf
  urdf2sim check -i robot.urdf.xacro prefix:=left_ --json
  urdf2sim check -i robot.urdf --fix -o fixed.urdf`

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:        "check",
		Usage:       "show a robot's structure and faults, and repair them",
		Description: checkDescription,
		Flags: append(inputFlags(),
			&cli.BoolFlag{Name: "json", Usage: "print the report as JSON"},
			&cli.BoolFlag{Name: "fix", Usage: "repair inertias and limits, and list each change; needs -o"},
			&cli.StringFlag{
				Name: "ofile", Aliases: []string{"o"}, TakesFile: true,
				Usage: "write the repaired URDF to `FILE`, or to standard output for -",
			},
		),
		Action: checkAction,
	}
}

func checkAction(c *cli.Context) error {
	output, reportTo := c.String("ofile"), c.App.Writer
	switch {
	case c.Bool("fix") && output == "":
		return usagef("--fix needs -o FILE, for the repaired robot")
	case !c.Bool("fix") && output != "":
		return usagef("-o names the file that --fix writes; add --fix, or redirect the report with >")
	case output == "-":
		reportTo = c.App.ErrWriter
	}
	robot, loadErr := readRobot(c, true)
	report, err := check.Run(robot, loadErr)
	if err != nil {
		return err
	}
	errorsLeft := report.Errors
	if output != "" && loadErr == nil {
		if report.Repair, err = saveRepaired(c, robot, output); err != nil {
			return err
		}
		errorsLeft = report.Repair.ErrorsLeft
	}
	write := report.WriteText
	if c.Bool("json") {
		write = report.WriteJSON
	}
	switch err := write(reportTo); {
	case err != nil:
		return err
	case output != "" && loadErr != nil:
		return errors.New("nothing was written: --fix needs a file that loads")
	case output != "" && errorsLeft > 0:
		return fmt.Errorf("%s still has errors that --fix cannot repair", output)
	case errorsLeft > 0:
		return fmt.Errorf("%s has errors", inputPath(c))
	}
	return nil
}

func saveRepaired(c *cli.Context, robot *urdf.Robot, output string) (*check.Repair, error) {
	if robot.Source.Xacro && sameFile(robot.Source.Path, output) {
		return nil, usagef("%s is xacro, and the repaired URDF would replace its macros; name another file with -o", output)
	}
	repair, err := check.Fix(robot, output)
	switch {
	case err != nil:
		return nil, err
	case output == "-":
		_, err = c.App.Writer.Write(repair.Text)
	default:
		err = wholefile.Write(output, wholefile.Bytes(repair.Text))
	}
	return repair, err
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
