package main

import (
	"embed"
	"maps"
	"slices"
	"strings"
	"text/template"

	"github.com/urfave/cli/v2"

	"github.com/urdf2sim/urdf2sim/robots"
)

//go:embed completion/*.tmpl
var completionScripts embed.FS

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a script that completes commands and flags in a shell",
		UsageText: "urdf2sim completion bash|zsh|fish|powershell",
		Description: `Examples, each for the shell's start-up file:
   source <(urdf2sim completion bash)
   source <(urdf2sim completion zsh)
   urdf2sim completion fish | source
   urdf2sim completion powershell | Out-String | Invoke-Expression`,
		Action: completionAction,
	}
}

// completion is the words that may follow a command or a flag, space-separated.
type completion struct{ After, Words string }

func completionAction(c *cli.Context) error {
	shell := c.Args().First()
	if c.NArg() != 1 || !slices.Contains([]string{"bash", "zsh", "fish", "powershell"}, shell) {
		return usagef("name one shell: bash, zsh, fish or powershell")
	}
	var data struct {
		First            string
		Commands, Values []completion
	}
	first := flagNames(c.App.Flags)
	for _, command := range c.App.VisibleCommands() {
		first = append(first, command.Name)
		data.Commands = append(data.Commands, completion{command.Name, strings.Join(flagNames(command.Flags), " ")})
	}
	values := map[string]string{
		"--preset": "realistic classic", "--contact": "shapes leaves none", "--limits": "stop warn",
		"--lang": "modelica go", "--library": "URDFModelica", "completion": "bash zsh fish powershell",
		"robots": strings.Join(robots.Names(), " "),
	}
	for _, word := range slices.Sorted(maps.Keys(values)) {
		data.Values = append(data.Values, completion{word, values[word]})
	}
	data.First = strings.Join(first, " ")
	return template.Must(template.ParseFS(completionScripts, "completion/*.tmpl")).ExecuteTemplate(c.App.Writer, shell+".tmpl", data)
}

// flagNames returns every spelling of the flags, with its dashes.
func flagNames(flags []cli.Flag) (names []string) {
	for _, flag := range flags {
		for _, name := range flag.Names() {
			names = append(names, "--"[:min(len(name), 2)]+name)
		}
	}
	return names
}
