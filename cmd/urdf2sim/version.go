package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/urfave/cli/v2"

	"github.com/urdf2sim/urdf2sim/internal/kernel"
)

// version is set when a release is linked. Otherwise Go's build record has it.
var version string

// versionFlag has no short form, since -v is the generator's.
func versionFlag() cli.Flag {
	return &cli.BoolFlag{Name: "version", Usage: "print the version, and the kernels that this machine runs", DisableDefaultText: true}
}

func printVersion(c *cli.Context) error {
	name := version
	if info, ok := debug.ReadBuildInfo(); ok && name == "" {
		name = info.Main.Version
	}
	_, err := fmt.Fprintf(c.App.Writer, "urdf2sim %s %s/%s (kernel: %s, batches: %s)\n", name, runtime.GOOS, runtime.GOARCH, kernel.Single(), kernel.Widest())
	return err
}
