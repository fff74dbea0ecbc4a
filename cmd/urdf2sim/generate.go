package main

import "github.com/urfave/cli/v2"

const generateDescription = ""

func generateFlags() []cli.Flag { return nil }

func generateAction(*cli.Context) error { return usagef("no input; see urdf2sim --help") }
