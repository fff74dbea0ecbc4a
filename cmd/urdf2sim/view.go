package main

import "github.com/urfave/cli/v2"

func viewCommand() *cli.Command { return &cli.Command{Name: "view", Hidden: true} }
