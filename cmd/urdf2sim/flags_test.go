package main

import (
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"github.com/urdf2sim/urdf2sim/internal/promise"
)

func TestFlagsAreKept(t *testing.T) {
	app := newApp()
	var offered []string
	add := func(command string, flags []cli.Flag) {
		offered = append(offered, command)
		for _, flag := range flags {
			value := ""
			if flag.(cli.DocGenerationFlag).TakesValue() {
				value = " VALUE"
			}
			for _, name := range flagNames([]cli.Flag{flag}) {
				offered = append(offered, command+" "+name+value)
			}
		}
	}
	add(app.Name, app.Flags)
	for _, command := range app.Commands {
		add(app.Name+" "+command.Name, command.Flags)
		if !strings.Contains(command.Description, "urdf2sim "+command.Name) {
			t.Errorf("the help of %s has no example", command.Name)
		}
	}
	promise.Keep(t, "testdata/flags.txt", offered)
}
