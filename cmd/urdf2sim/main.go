// Urdf2sim simulates URDF robots, and generates Modelica and Go packages from
// them. Run "urdf2sim --help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/printable"
)

// Exit statuses.
const (
	exitFailed = 1
	exitUsage  = 2
)

// usageError is a mistake on the command line, as opposed to a failed job.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() { os.Exit(run(os.Args)) }

func run(args []string) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once

	err := kernel.CheckEnvironment()
	if err == nil {
		err = newApp().RunContext(ctx, flagXacroArgs(args))
	}
	if err == nil {
		return 0
	}
	fmt.Fprintln(os.Stderr, "urdf2sim:", printable.Lines(err.Error()))
	if errors.As(err, new(usageError)) {
		return exitUsage
	}
	return exitFailed
}

func rootAction(c *cli.Context) error {
	if c.Bool("version") {
		return printVersion(c)
	}
	return generateAction(c)
}

func newApp() *cli.App {
	onUsageError := func(c *cli.Context, err error, _ bool) error {
		return usagef("%w; see %s --help", err, c.Command.HelpName)
	}
	app := &cli.App{
		Name:                      "urdf2sim",
		Usage:                     "simulate URDF robots, and generate Modelica or Go packages from them",
		UsageText:                 "urdf2sim -i FILE [flags]\nurdf2sim COMMAND [flags]",
		Description:               generateDescription,
		Flags:                     append(generateFlags(), versionFlag()),
		Action:                    rootAction,
		Commands:                  []*cli.Command{simCommand(), checkCommand(), viewCommand(), sweepCommand(), robotsCommand(), completionCommand()},
		UseShortOptionHandling:    true,
		DisableSliceFlagSeparator: true,
		OnUsageError:              onUsageError,
		ExitErrHandler:            func(*cli.Context, error) {},
	}
	for _, command := range app.Commands {
		command.OnUsageError = onUsageError
		command.UseShortOptionHandling, command.HideHelpCommand = true, true
	}
	return app
}
